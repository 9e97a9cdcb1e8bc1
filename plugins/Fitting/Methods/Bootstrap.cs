using MathNet.Numerics.Statistics;
using ReliabilityFramework.Fitting.Families;

namespace ReliabilityFramework.Fitting.Methods;

/// <summary>Complete samples drawn from a fit, and fitted again in the same way.</summary>
internal sealed class Bootstrap
{
    /// <summary>The distributions of the statistics have settled by this size, once they are scaled by √n.</summary>
    private const int LargestSample = 200;

    private readonly Curve fit;
    private readonly double shrinkage;
    private readonly List<(Curve Refit, double Statistic)> rounds = [];

    public Bootstrap(Estimator estimator, Curve fit, int count, int repeats, long seed, CancellationToken cancellation)
    {
        this.fit = fit;
        var uniforms = new double[Math.Min(count, LargestSample)];
        shrinkage = Math.Sqrt((double)uniforms.Length / count);
        for (var round = 0; round < repeats; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            new RandomStream(seed).Split(round).Uniform(0, uniforms);
            var values = Array.ConvertAll(uniforms, fit.LowerQuantile);
            if (estimator.Fit(Array.ConvertAll(values, value => new Observation(value, value))) is { } refit)
            {
                rounds.Add((refit, AndersonDarling(refit, values)));
            }
        }
    }

    /// <summary>A² = −n − Σ (2i − 1) (ln F(xᵢ) + ln(1 − F(xₙ₊₁₋ᵢ))) / n.</summary>
    public static double AndersonDarling(IDistribution distribution, IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        var terms = sorted.Select((value, i) => (2 * i + 1) * (Math.Log(distribution.Cdf(value)) + Math.Log(distribution.Survival(sorted[^(i + 1)]))));
        return -sorted.Count - terms.Sum() / sorted.Count;
    }

    public double Critical(double significance) => rounds.Select(round => round.Statistic).Quantile(1 - significance);

    public double Significance(double statistic) => (1.0 + rounds.Count(round => round.Statistic >= statistic)) / (1 + rounds.Count);

    /// <summary>The 95 % lower bound of a quantile. The error of a fitted quantile over the fitted scale has one distribution, whatever the truth.</summary>
    public double Basis(double probability)
    {
        var z = fit.Standard.LowerQuantile(probability);
        var errors = rounds.Select(round => z - round.Refit.Z(fit.ValueAt(z)));
        return fit.ValueAt(z - shrinkage * errors.Quantile(0.95));
    }
}
