using System.Numerics;
using System.Runtime.InteropServices;

namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>Counts how often the top event, and each named event under it, occurs. Blocks may be added from any thread.</summary>
internal sealed class EventCounts(FaultTree tree)
{
    private readonly (int Node, string Name)[] named =
        [.. from entry in tree.Nodes.Index().SkipLast(1).Reverse() where entry.Item.Name is not null select (entry.Index, entry.Item.Name)];

    private readonly long[] notSafe = new long[tree.Nodes.Count];
    private long occurred;

    /// <summary>Samples in which the top event occurred, or the evaluation failed.</summary>
    public long Failures => notSafe[^1];

    /// <summary>Samples in which the top event is known to have occurred.</summary>
    public long KnownFailures => occurred;

    public void Add(IBlock block)
    {
        Interlocked.Add(ref occurred, CountBeyondZero(block.Values, -1));
        Interlocked.Add(ref notSafe[^1], block.Count - CountBeyondZero(block.Values, 1));
        foreach (var (node, _) in named)
        {
            Interlocked.Add(ref notSafe[node], block.Count - CountBeyondZero(block.Margins(node), 1));
        }
    }

    /// <summary>The probability of each named event below the top, or null if there is none.</summary>
    public ResultTable? Table(long samples)
    {
        var rows = from entry in named
                   let interval = BinomialInterval.Of(notSafe[entry.Node], samples)
                   select new[] { (double)notSafe[entry.Node] / samples, interval.Lower, interval.Upper };
        return named.Length == 0 ? null : new(["probability", "lower", "upper"], [.. rows])
        {
            Labels = [.. named.Select(entry => entry.Name)],
            Plot = new(PlotKind.Bars, null, "probability"),
        };
    }

    /// <summary>The number of values with this sign. NaN has neither.</summary>
    private static long CountBeyondZero(ReadOnlySpan<double> values, double sign)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var counts = Vector<long>.Zero;
        foreach (var vector in vectors)
        {
            // A comparison that holds gives −1.
            counts -= Vector.GreaterThan(vector * sign, Vector<double>.Zero);
        }

        var count = Vector.Sum(counts);
        foreach (var value in values[(vectors.Length * Vector<double>.Count)..])
        {
            count += value * sign > 0 ? 1 : 0;
        }

        return count;
    }
}
