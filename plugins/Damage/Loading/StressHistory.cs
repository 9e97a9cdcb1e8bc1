namespace ReliabilityFramework.Damage.Loading;

/// <summary>
/// Rainflow counting to ASTM E1049. Counting loses the order of the cycles, which retardation needs, so each is put back at the
/// place of its peak.
/// </summary>
[Extension("history", "A stress history, counted by the rainflow method and repeated. The list may be a column of a file.")]
internal sealed class StressHistory : ILoadSpectrum, IValidatable, IPreparable
{
    [Input("The stresses, in order; points between the turning points do no harm")]
    public required IReadOnlyList<double> Stresses { get; set; }

    [Input("Whether the history's end joins its start, so that all cycles close; if not, what is left over counts as half cycles")]
    public bool Closed { get; set; } = true;

    public IReadOnlyList<LoadBlock> Blocks { get; private set; } = [];

    public void Validate(IMistakes mistakes)
    {
        if (Stresses.Count < 2 || Stresses.All(stress => stress == Stresses[0]) || Stresses.Any(double.IsInfinity))
        {
            mistakes.Add("a history needs at least two different stresses, and all must be finite.", nameof(Stresses));
        }
    }

    public void Prepare()
    {
        var points = Stresses.Index().ToList();
        if (Closed)
        {
            // A repeating history is counted from its highest peak to the same peak again.
            var highest = points.MaxBy(point => point.Item).Index;
            points = [.. points[highest..], .. points[..(highest + 1)]];
        }

        Blocks = [.. Count(TurningPoints(points)).OrderBy(cycle => cycle.Place).Select(cycle => cycle.Block)];
    }

    private static List<(int Index, double Item)> TurningPoints(List<(int Index, double Item)> points)
    {
        var turns = new List<(int Index, double Item)>();
        foreach (var point in points.Where(point => turns.Count == 0 || point.Item != turns[^1].Item))
        {
            if (turns is [.., var before, var last] && (last.Item > before.Item) == (point.Item > last.Item))
            {
                turns.RemoveAt(turns.Count - 1);
            }

            turns.Add(point);
        }

        return turns;
    }

    private IEnumerable<(int Place, LoadBlock Block)> Count(List<(int Index, double Item)> turns)
    {
        var stack = new List<(int Index, double Item)>();
        foreach (var turn in turns)
        {
            stack.Add(turn);
            while (stack is [.., var first, var second, var newest] && Math.Abs(newest.Item - second.Item) >= Math.Abs(second.Item - first.Item))
            {
                // A range that holds the starting point is half a cycle, and only that point is dropped.
                var isHalf = stack.Count == 3 && !Closed;
                yield return Cycle(first, second, isHalf ? 0.5 : 1);
                stack.RemoveRange(stack.Count - 3, isHalf ? 1 : 2);
            }
        }

        foreach (var (from, to) in stack.Zip(stack.Skip(1)))
        {
            yield return Cycle(from, to, 0.5);
        }

        static (int, LoadBlock) Cycle((int Index, double Item) a, (int Index, double Item) b, double count) =>
            (a.Item > b.Item ? a.Index : b.Index, new(Math.Max(a.Item, b.Item), Math.Min(a.Item, b.Item), count));
    }
}
