using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Plain;

/// <summary>
/// A method whose points avoid each other, so that their count says nothing about the error. That comes from independent
/// randomisations of the whole design: sample n belongs to replicate n mod 16.
/// </summary>
internal abstract class StratifiedSampler : PlainSampler
{
    /// <summary>With fewer failures the replicates' scatter means little, and the binomial interval is on the safe side.</summary>
    private const int LeastForScatter = 50;

    public override Estimate Solve(LimitFunction limit)
    {
        var plan = new SamplingPlan(limit) { Overhead = 8 };
        var counts = new EventCounts(limit);
        var byReplicate = new long[Replicates.Count];
        var failures = new FailureSample(limit.Dimension);
        var estimate = Estimate.None("");
        var progress = new SampleCount(0, 0, double.PositiveInfinity);
        while (plan.NextRound(progress) > 0)
        {
            // Doubling keeps the count a power of two, at which a design is at its best.
            var round = (int)Math.Min(Math.Min(plan.Fixed ?? Math.Max(progress.Samples, 256), 1 << 22), plan.Most - progress.Samples);
            limit.Evaluate(round, Round(limit, progress.Samples, round), (block, margins) =>
            {
                if (counts.Add(block, margins) > 0)
                {
                    failures.Collect(block, margins);
                    CountByReplicate(block.Start, margins, byReplicate);
                }
            });
            failures.EndBatch();
            estimate = FromReplicates(byReplicate, counts.Unknown, progress.Samples + round);
            progress = new(progress.Samples + round, counts.Failures, estimate.Cov);
            limit.Report(estimate);
        }

        return counts.AddTable(estimate, progress.Samples) with { Doubt = plan.Doubt(progress), Region = failures.IfTelling(estimate) };
    }

    /// <summary>Fills blocks by inverting uniform values: each is a stratum of its axis, plus a random place within it.</summary>
    /// <param name="limit">The seed and dimension.</param>
    /// <param name="first">The number of samples before this round.</param>
    /// <param name="stratumOf">For an axis, a replicate and a sample of the round: the stratum, and how many there are.</param>
    protected static Action<IBlock> Stratified(LimitFunction limit, long first, Func<int, int, int, (uint Stratum, double Strata)> stratumOf)
    {
        RandomStream[] streams = [.. Enumerable.Range(0, limit.Dimension).Select(axis => new RandomStream(limit.Options.Seed).Split(axis))];
        return block =>
        {
            for (var axis = 0; axis < streams.Length; axis++)
            {
                var u = block.Coordinates(axis);
                streams[axis].Uniform(first + block.Start, u);
                for (var row = 0; row < u.Length; row++)
                {
                    var (stratum, strata) = stratumOf(axis, (block.Start + row) % Replicates.Count, block.Start + row);
                    u[row] = 2.0 * stratum < strata
                        ? StandardNormal.Quantile((stratum + u[row]) / strata)
                        : -StandardNormal.Quantile((strata - stratum - u[row]) / strata);
                }
            }
        };
    }

    /// <summary>Random 32-bit keys: for each axis, one for each replicate.</summary>
    protected static uint[][] Keys(LimitFunction limit, long round)
    {
        var random = new RandomSource(new RandomStream(limit.Options.Seed).Split(-2).Split(round));
        return [.. Enumerable.Range(0, limit.Dimension).Select(_ => Array.ConvertAll(random.Uniforms(Replicates.Count), u => (uint)Math.ScaleB(u, 32)))];
    }

    private static void CountByReplicate(int start, ReadOnlySpan<double> margins, long[] byReplicate)
    {
        for (var row = 0; row < margins.Length; row++)
        {
            if (!(margins[row] > 0))
            {
                Interlocked.Increment(ref byReplicate[(start + row) % Replicates.Count]);
            }
        }
    }

    private static Estimate FromReplicates(long[] byReplicate, long unknown, long samples)
    {
        var failures = byReplicate.Sum();
        if (Math.Min(failures, samples - failures) < LeastForScatter)
        {
            return Proportion.Estimate(failures, unknown, samples);
        }

        // Counts are whole numbers, so replicates that all agree still leave the doubt of one stratum each.
        var leastError = 0.5 / Math.Sqrt(Replicates.Count);
        var error = Math.Max(leastError, Replicates.StandardError(replicate => byReplicate[replicate]));
        var cov = error / byReplicate.Average();
        return Estimate.Sampled((double)failures / samples, cov, Replicates.StudentT) with { Unknown = (double)unknown / samples };
    }
}
