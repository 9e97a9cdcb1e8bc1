namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>A probability from a count of independent samples.</summary>
internal static class Proportion
{
    private const double Tail = 0.025;

    /// <summary>The exact 95 % interval (Clopper and Pearson 1934), or one with another probability beyond each end.</summary>
    public static Interval Interval(long occurrences, long samples, double tail = Tail) => new(
        occurrences == 0 ? 0 : IncompleteBeta.LowerQuantile(occurrences, samples - occurrences + 1, tail).X,
        occurrences == samples ? 1 : IncompleteBeta.LowerQuantile(samples - occurrences, occurrences + 1, tail).Complement);

    /// <param name="failures">The samples that were not safe.</param>
    /// <param name="unknown">Those among them whose evaluation failed.</param>
    /// <param name="samples">All samples.</param>
    public static Estimate Estimate(long failures, long unknown, long samples)
    {
        var estimate = new Estimate((double)failures / samples) { Unknown = (double)unknown / samples, Interval = Interval(failures, samples) };
        return failures == 0 ? estimate : estimate.With("cov", Math.Sqrt((samples - failures) / ((double)samples * failures)));
    }
}
