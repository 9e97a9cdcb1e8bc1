namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>How many samples to take, and when to stop. It depends on the options and the results alone, never on the machine.</summary>
internal sealed class SamplingPlan(IQuestion question)
{
    /// <summary>At 0.05, one answer in twenty would be more than 10 % off.</summary>
    private const double DefaultCov = 0.02;

    // A coefficient of variation from fewer than these is itself too uncertain to stop on.
    private const int LeastSamples = 200;
    private const int LeastFailures = 50;

    private readonly AnalysisOptions options = question.Options;

    /// <summary>The coefficient of variation to reach; null if only a fixed count is asked for.</summary>
    public double? TargetCov { get; } = question.Options.TargetCov ?? (question.Options.Samples is null ? DefaultCov : null);

    public long Limit => Math.Min(options.Samples ?? options.MaxEvaluations ?? DefaultLimit, options.MaxEvaluations ?? long.MaxValue);

    /// <summary>Ends in bounded time where failure is impossible.</summary>
    private long DefaultLimit => question.Cost switch
    {
        EvaluationCost.Formula => 2_000_000_000 / Math.Max(question.Space.Axes.Count, 10),
        EvaluationCost.Model => 20_000_000,
        _ => 10_000,
    };

    /// <summary>Short enough for progress to show, and for an interruption to lose little.</summary>
    private int LargestRound => question.Cost switch
    {
        EvaluationCost.Formula => 1 << 22,
        EvaluationCost.Model => 1 << 18,
        _ => 256,
    };

    public bool IsPrecise(long samples, long failures, double cov) =>
        cov <= TargetCov && (options.Samples is not null || (samples >= LeastSamples && failures >= LeastFailures));

    /// <summary>The size of the next round, or 0 to stop.</summary>
    public int NextRound(long samples, long failures, double cov)
    {
        var wanted = Math.Max(samples, LeastSamples);
        if (options.Samples is null && IsPrecise(samples, failures, cov))
        {
            return 0;
        }

        if (options.Samples is null && failures > 0 && TargetCov is { } target)
        {
            // The coefficient of variation falls with the root of the count.
            var growth = Math.Max(Math.Pow(cov / target, 2), (double)LeastFailures / failures);
            wanted = (long)Math.Clamp(samples * (growth - 1), Math.Max(samples / 50, 16), wanted);
        }

        return (int)Math.Min(Math.Min(wanted, LargestRound), Limit - samples);
    }
}
