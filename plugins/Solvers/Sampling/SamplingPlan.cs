namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>How far a sampler has come.</summary>
internal readonly record struct SampleCount(long Samples, long Failures, double Cov);

/// <summary>How many samples to take, and when to stop. It depends on the options and the results alone, never on the machine.</summary>
internal sealed class SamplingPlan(LimitFunction limit)
{
    /// <summary>At 0.05, one answer in twenty would be more than 10 % off.</summary>
    public const double DefaultCov = 0.02;

    // A coefficient of variation from fewer than these is itself too uncertain to stop on.
    private const int LeastSamples = 200;
    private const int LeastFailures = 50;

    private readonly long left = limit.Left;

    public long? Fixed => limit.Options.Samples;

    /// <summary>The coefficient of variation to reach; null if only a fixed count is asked for.</summary>
    public double? TargetCov => limit.Options.TargetCov ?? (Fixed is null ? DefaultCov : null);

    /// <summary>The evaluations that one sample takes.</summary>
    public int Price { get; init; } = 1;

    /// <summary>How many times more work a sample is than one of plain Monte Carlo, apart from its evaluations.</summary>
    public int Overhead { get; init; } = 1;

    /// <summary>The most samples that will be taken.</summary>
    public long Most => Math.Min(Fixed ?? (limit.Options.MaxEvaluations is null ? DefaultEvaluations / Price : long.MaxValue), left / Price);

    /// <summary>Short enough for progress to show, and for an interruption to lose little.</summary>
    public int LargestRound =>
        limit.IsCostly ? 1024 : Math.Max(256, (limit.Cost == EvaluationCost.Formula ? FormulaRound : 1 << 18) / Price / Overhead);

    /// <summary>Between rounds only one thread works, so the cheapest samples get the longest.</summary>
    private int FormulaRound => Overhead == 1 && Price == 1 ? (1 << 27) / Math.Max(limit.Dimension, 8) : 1 << 22;

    /// <summary>Ends in bounded time where failure is impossible.</summary>
    private long DefaultEvaluations => limit.Cost switch
    {
        EvaluationCost.Formula => 2_000_000_000 / Math.Max(limit.Dimension, 10) / Overhead,
        EvaluationCost.Model => Math.Min(20_000_000, 2_000_000_000 / Math.Max(limit.Dimension, 10) / Overhead),
        _ => 10_000,
    };

    public bool IsPrecise(SampleCount progress) =>
        progress.Cov <= TargetCov && (Fixed is not null || (progress.Samples >= LeastSamples && progress.Failures >= LeastFailures));

    /// <summary>Whether a proportion from elsewhere is as good as this plan would make it.</summary>
    public bool Settles(Estimate proportion) => proportion.Cov <= Math.Min(TargetCov ?? DefaultCov, 1 / Math.Sqrt(LeastFailures)) && proportion.Cov > 0;

    /// <summary>The size of the next round, or 0 to stop.</summary>
    public int NextRound(SampleCount progress)
    {
        if (Fixed is null && IsPrecise(progress))
        {
            return 0;
        }

        var wanted = Math.Max(progress.Samples, LeastSamples);
        if (Fixed is null && progress.Failures > 0 && TargetCov is { } target)
        {
            // The coefficient of variation falls with the root of the count.
            var growth = Math.Max(Math.Pow(progress.Cov / target, 2), (double)LeastFailures / progress.Failures);
            wanted = (long)Math.Min(Math.Max(progress.Samples * (growth - 1), Math.Max(progress.Samples / 50, 16)), wanted);
        }

        return (int)Math.Max(0, Math.Min(Math.Min(wanted, LargestRound), Most - progress.Samples));
    }

    /// <summary>Why sampling has not converged, or null.</summary>
    /// <param name="progress">The end state.</param>
    /// <param name="otherwise">The solvers to try if no failure was seen.</param>
    public string? Doubt(SampleCount progress, string otherwise = "'auto'")
    {
        var (samples, failures, cov) = progress;
        var raise = Fixed is null || samples < Fixed ? "Raise 'maxEvaluations'" : "Raise 'samples'";
        if (failures == 0)
        {
            return $"No failure was seen in {samples:N0} samples, which does not show that there is none. {raise}, or try {otherwise}.";
        }

        if (samples < Fixed)
        {
            return $"'maxEvaluations' allowed only {samples:N0} of the {Fixed:N0} samples. {raise}.";
        }

        return TargetCov switch
        {
            null when cov == 0 => $"Every one of {samples:N0} samples failed, so only a lower bound is known. Check the event's direction.",
            { } target when !IsPrecise(progress) =>
                $"{failures:N0} failures in {samples:N0} samples are too few for a coefficient of variation of {target}; it is {cov:G2}. "
                    + $"{raise}, or 'targetCov'.",
            _ => null,
        };
    }
}
