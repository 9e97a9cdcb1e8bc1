using MathNet.Numerics.Statistics;
using ReliabilityFramework.Fitting.Families;

namespace ReliabilityFramework.Fitting.Methods;

/// <summary>Basis values: 95 % lower bounds of the 10 % (B) and 1 % (A) quantiles, for one batch.</summary>
internal static class Allowables
{
    private const double Confidence = 0.95;

    /// <summary>mean − k s, of the values or of their logarithms.</summary>
    public static double Normal(Curve family, IReadOnlyList<double> values, double probability)
    {
        var (mean, std) = values.Select(family.Stretched).MeanStandardDeviation();
        return (family with { Mu = mean, Sigma = std }).ValueAt(-Factor(values.Count, probability));
    }

    /// <summary>The highest value that is a bound whatever the distribution; null if there are too few.</summary>
    public static double? OrderStatistic(IReadOnlyList<double> values, double probability)
    {
        // The r-th smallest lies below the quantile if at least r values do, which is binomial.
        var rank = Enumerable.Range(1, values.Count)
            .TakeWhile(r => IncompleteBeta.Tails(r, values.Count - r + 1, probability, 1 - probability).Lower >= Confidence)
            .LastOrDefault();
        return rank == 0 ? null : values.Order().ElementAt(rank - 1);
    }

    /// <summary>The k at which E[Φ(√n (k s − z))] is the confidence, with s² a χ² over its degrees of freedom. That is the noncentral t.</summary>
    private static double Factor(int count, double probability)
    {
        var z = -StandardNormal.Quantile(probability);
        var half = (count - 1) / 2.0;
        var (least, most) = (Math.Sqrt(IncompleteGamma.LowerQuantile(half, 1e-13) / half), Math.Sqrt(IncompleteGamma.UpperQuantile(half, 1e-13) / half));
        return Roots.Find((_, k) => Quadrature.Integrate(Covered, k, least, most, 1e-10).Value - Confidence, 0, z, 100, 1e-10);

        double Covered(double k, double s) => StandardNormal.Cdf(Math.Sqrt(count) * (k * s - z)) * IncompleteGamma.Density(half, half * s * s) * 2 * half * s;
    }
}
