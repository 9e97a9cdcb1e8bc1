namespace ReliabilityFramework.Distributions.Continuous;

/// <summary>The exponential distribution of mean 1, of which the extreme-value families are transforms.</summary>
internal static class UnitExponential
{
    public static double Cdf(double e) => e > 0 ? -Elementary.Expm1(-e) : 0;

    public static double Survival(double e) => e > 0 ? Math.Exp(-e) : 1;

    public static double LowerQuantile(double p) => -Elementary.Log1p(-p);

    public static double UpperQuantile(double q) => -Math.Log(q);
}
