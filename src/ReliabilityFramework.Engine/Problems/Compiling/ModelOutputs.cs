using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>What a model offers to expressions.</summary>
/// <param name="Node">The model.</param>
/// <param name="Present">The outputs by name.</param>
/// <param name="Absent">For each output that does not exist, the key of the input that it needs.</param>
internal sealed record ModelOutputs(ModelNode Node, OrderedDictionary<string, Node> Present, Dictionary<string, string> Absent);
