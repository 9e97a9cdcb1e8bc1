using System.Collections.Concurrent;

namespace ReliabilityFramework.Solvers.States;

/// <summary>A source within one stratum. A method places and reads points of the stratum's own space, and never sees them lifted.</summary>
internal sealed class StratumSource(ISource whole, StratumSpace space) : ISource
{
    public ISource Whole => whole;

    public int Dimension => space.Axes.Count;

    public long Evaluations => whole.Evaluations;

    public void Evaluate(int count, Action<IBlock> place, ReadValues read)
    {
        var placed = new ConcurrentDictionary<int, OwnBlock>();
        whole.Evaluate(count, block => placed[block.Start] = Place(block, place), (block, values) =>
        {
            placed.TryRemove(block.Start, out var own);
            read(own ?? throw new InvalidOperationException("A block was read that had not been placed."), values);
        });
    }

    private OwnBlock Place(IBlock block, Action<IBlock> place)
    {
        var own = new OwnBlock(block, space);
        place(own);
        foreach (var axis in space.Stratum.MovedAxes)
        {
            if (space.PositionOf(axis) is >= 0 and var position)
            {
                own.Keep(position);
            }
            else
            {
                block.Coordinates(axis).Clear();
            }
        }

        space.Stratum.Lift(block);
        return own;
    }

    private sealed class OwnBlock(IBlock block, StratumSpace space) : IBlock
    {
        private readonly Dictionary<int, double[]> beforeLifting = [];

        public int Start => block.Start;

        public int Count => block.Count;

        public ReadOnlySpan<double> Values => block.Values;

        public void Keep(int axis) => beforeLifting[axis] = Coordinates(axis).ToArray();

        public Span<double> Coordinates(int axis) => beforeLifting.TryGetValue(axis, out var kept) ? kept : block.Coordinates(space.Kept[axis]);

        public ReadOnlySpan<double> Margins(int node) => block.Margins(node);

        public bool UseModel(int row, Action<Func<IModel>> use) => block.UseModel(row, use);
    }
}
