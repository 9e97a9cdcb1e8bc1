using System.Globalization;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Gives the probabilities of an importer's basic events, where its inputs vary.</summary>
internal sealed class ImportStep(ModelNode node, double[][] inputs, IReadOnlyDictionary<string, double[]> outputs, int capacity)
    : IStep, IDisposable
{
    private readonly Instance instance = node.Model.Create();
    private readonly (int Node, double[] Column)[] wanted = [.. outputs.Select(output => (int.Parse(output.Key, CultureInfo.InvariantCulture), output.Value))];
    private readonly string?[] failures = new string?[capacity];

    public static string OutputFor(int treeNode) => treeNode.ToString(CultureInfo.InvariantCulture);

    public void Run(int count)
    {
        for (var row = 0; row < count; row++)
        {
            var tree = TreeAt(row);
            foreach (var (position, column) in wanted)
            {
                column[row] = (tree?.Nodes.ElementAtOrDefault(position) as BasicEvent)?.Probability ?? double.NaN;
            }
        }
    }

    public void Dispose() => instance.Dispose();

    public string? FailureAt(int row) => failures[row] is { } failure ? $"event '{node.Name}': {failure}" : null;

    private FaultTree? TreeAt(int row)
    {
        try
        {
            var tree = instance.TryLoad(inputs, row) ? ((IEventImporter)instance.Value).Import(instance) : null;
            failures[row] = instance.Failure;
            return instance.Failure is null ? tree : null;
        }
        catch (Exception exception)
        {
            // Whatever a plugin throws is a failed evaluation.
            failures[row] = Wording.Reason(exception);
            return null;
        }
    }
}
