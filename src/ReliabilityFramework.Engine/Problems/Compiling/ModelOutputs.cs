using ReliabilityFramework.Engine.Evaluation;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>What a model offers to expressions.</summary>
/// <param name="Present">The outputs by name.</param>
/// <param name="Absent">For each output that does not exist, the key of the input that it needs.</param>
internal sealed record ModelOutputs(OrderedDictionary<string, Node> Present, Dictionary<string, string> Absent);
