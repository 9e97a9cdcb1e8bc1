using System.Collections.Concurrent;
using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>The variables, the models' outputs and the target at the first points of an analysis. Blocks may come from any thread.</summary>
internal sealed class SampleRecord(Chain chain, Node target, int wanted)
{
    private readonly ConcurrentDictionary<long, double[][]> blocks = new();
    private readonly Node[] nodes = wanted == 0 ? [] : [.. chain.Nodes.Where(node => node is VariableNode or OutputNode)];

    public void Add(Workspace workspace, long first, int count)
    {
        if (first < wanted)
        {
            double[][] columns = [.. nodes.Append(target).Select(workspace.Column)];
            blocks[first] = [.. Enumerable.Range(0, (int)Math.Min(count, wanted - first)).Select(row => Array.ConvertAll(columns, column => column[row]))];
        }
    }

    public ResultTable? ToTable(string targetName) =>
        blocks.IsEmpty ? null : new([.. nodes.Select(NameOf), $"({targetName})"], [.. blocks.OrderBy(block => block.Key).SelectMany(block => block.Value)]);

    private static string NameOf(Node node) => node is OutputNode output ? $"{output.Model.Name}.{output.Name}" : ((VariableNode)node).Name;
}
