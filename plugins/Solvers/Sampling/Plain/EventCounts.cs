using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using ReliabilityFramework.Solvers.Systems;

namespace ReliabilityFramework.Solvers.Sampling.Plain;

/// <summary>Counts the failures, and how often each named event under the top occurs. Blocks may be added from any thread.</summary>
internal sealed class EventCounts(LimitFunction limit)
{
    private readonly (int Node, string Name)[] named =
        [.. from entry in (limit.Source is FunctionSource ? [] : limit.Question.Event?.Nodes ?? []).Index().SkipLast(1).Reverse()
            where entry.Item.Name is not null select (entry.Index, entry.Item.Name)];

    private readonly long[] notSafe = new long[limit.Question.Event?.Nodes.Count ?? 0];
    private readonly int[] leaves = LeafShares.Of(limit.Question.Event);
    private readonly long[] inFailures = new long[limit.Question.Event?.Nodes.Count ?? 0];
    private long failures;
    private long unknown;

    /// <summary>Samples in which the margin was negative, or the evaluation failed.</summary>
    public long Failures => failures;

    public long Unknown => unknown;

    /// <returns>The block's failures.</returns>
    public long Add(IBlock block, ReadOnlySpan<double> margins)
    {
        foreach (var (node, _) in named)
        {
            Interlocked.Add(ref notSafe[node], block.Count - CountBeyondZero(block.Margins(node), 1));
        }

        var found = block.Count - CountBeyondZero(margins, 1);
        if (found > 0)
        {
            Interlocked.Add(ref failures, found);
            Interlocked.Add(ref unknown, found - CountBeyondZero(margins, -1));
            CountLeaves(block, margins);
        }

        return found;
    }

    /// <summary>Adds the probability of each named event below the top, if there is any.</summary>
    public Estimate AddTable(Estimate estimate, long samples)
    {
        var rows = from entry in named
                   let interval = Proportion.Interval(notSafe[entry.Node], samples)
                   select new[] { (double)notSafe[entry.Node] / samples, interval.Lower, interval.Upper };
        estimate = failures == 0 || limit.IsReversed ? estimate : LeafShares.Add(estimate, limit.Question.Event, leaf => (double)inFailures[leaf] / failures);
        return named.Length == 0 || samples == 0 ? estimate : estimate with
        {
            Tables = estimate.Tables.Add("events", new(["probability", "lower", "upper"], [.. rows])
            {
                Labels = [.. named.Select(entry => entry.Name)],
                Plot = new(PlotKind.Bars, null, "probability"),
            }),
        };
    }

    /// <summary>The number of values with this sign. NaN has neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    private void CountLeaves(IBlock block, ReadOnlySpan<double> margins)
    {
        var both = ArrayPool<double>.Shared.Rent(margins.Length);
        foreach (var leaf in leaves)
        {
            TensorPrimitives.Max(block.Margins(leaf), margins, both);
            Interlocked.Add(ref inFailures[leaf], CountBeyondZero(both.AsSpan(0, margins.Length), -1));
        }

        ArrayPool<double>.Shared.Return(both);
    }
}
