namespace ReliabilityFramework.Solvers.Limits;

/// <summary>One leaf of a tree, as a margin of its own.</summary>
internal sealed class LeafSource(ISource whole, int leaf) : ISource
{
    public int Dimension => whole.Dimension;

    public long Evaluations => whole.Evaluations;

    public void Evaluate(int count, Action<IBlock> place, ReadValues read) =>
        whole.Evaluate(count, place, (block, _) => read(block, block.Margins(leaf)));
}
