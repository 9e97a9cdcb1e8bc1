namespace ReliabilityFramework.Solvers.Sampling;

internal static class BinomialInterval
{
    private const double Tail = 0.025;

    /// <summary>The exact 95 % interval of a proportion (Clopper and Pearson 1934).</summary>
    public static Interval Of(long occurrences, long samples) => new(
        occurrences == 0 ? 0 : IncompleteBeta.LowerQuantile(occurrences, samples - occurrences + 1, Tail).X,
        occurrences == samples ? 1 : IncompleteBeta.LowerQuantile(samples - occurrences, occurrences + 1, Tail).Complement);
}
