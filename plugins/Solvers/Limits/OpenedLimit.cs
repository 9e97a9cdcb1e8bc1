namespace ReliabilityFramework.Solvers.Limits;

/// <summary>A source whose blocks also give the margin, or the value, of each mode within it.</summary>
/// <param name="Tree">How the modes are joined.</param>
/// <param name="Source">The values.</param>
internal sealed record OpenedLimit(FaultTree Tree, ISource Source)
{
    /// <summary>The positions of the modes in the tree.</summary>
    public IReadOnlyList<int> Leaves { get; } = [.. Enumerable.Range(0, Tree.Nodes.Count).Where(node => Tree.Nodes[node] is LimitState)];

    /// <summary>Each mode's values at some points, from one batch.</summary>
    public double[][] LeavesAt(IReadOnlyList<double[]> points)
    {
        double[][] values = [.. Leaves.Select(_ => new double[points.Count])];
        Source.Evaluate(points.Count, Draws.Given(points), (block, _) =>
        {
            foreach (var (leaf, ofLeaf) in Leaves.Zip(values))
            {
                block.Margins(leaf).CopyTo(ofLeaf.AsSpan(block.Start));
            }
        });
        return values;
    }
}
