namespace ReliabilityFramework.Distributions.Continuous;

/// <summary>The exponential distribution of mean 1, of which the extreme-value families are transforms.</summary>
internal static class UnitExponential
{
    public static double Cdf(double e) => e > 0 ? -Elementary.Expm1(-e) : 0;

    public static double Survival(double e) => e > 0 ? Math.Exp(-e) : 1;

    public static double LowerQuantile(double p) => -Elementary.Log1p(-p);

    public static double UpperQuantile(double q) => -Math.Log(q);

    /// <summary>The values whose standard normal ones are sign · z.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void FromStandardNormal(ReadOnlySpan<double> z, int sign, Span<double> e)
    {
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            var normal = sign * Lanes.Load(z, i);
            var tail = StandardNormal.Tail(normal);
            var survival = Lanes.If(normal > 0, tail, 1 - tail);
            var rounded = -Lanes.Log(survival);

            // In the lower tail, the rounding of 1 − tail cancels in the quotient, as in Elementary.Log1p.
            var lower = Lanes.If(survival < 1, rounded * (tail / (1 - survival)), tail);
            Lanes.If(normal > 0, rounded, lower).Store(e, i);
        }
    }
}
