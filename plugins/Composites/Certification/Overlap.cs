namespace ReliabilityFramework.Composites.Certification;

/// <summary>
/// P(ratio · load &gt; strength), for a load that gusts may shift and a cutoff may truncate. Every knockdown only changes the ratio, so its
/// logarithm is computed on a fine grid of ratios, as far as they are asked for.
/// </summary>
internal sealed class Overlap(IDistribution load, IDistribution strength, IReadOnlyList<(double Shift, double Weight)> gusts, double cutoff)
{
    private const double Spacing = 0.002;
    private const int Reach = 14;

    private readonly Dictionary<int, double> logs = [];

    public double At(double ratio)
    {
        var place = Math.Log(ratio) / Spacing;
        var (nearest, part) = ((int)Math.Round(place), place - Math.Round(place));
        var (before, here, after) = (Log(nearest - 1), Log(nearest), Log(nearest + 1));

        // Where the curve is not smooth, as at the start of a bounded strength, nothing is interpolated.
        var bend = after - 2 * here + before;
        return Math.Abs(bend) < 0.02 ? Math.Min(1, Math.Exp(here + part * (after - before) / 2 + part * part * bend / 2)) : after < -700 ? 0 : Exact(ratio);
    }

    private double Log(int node) => logs.TryGetValue(node, out var known) ? known : logs[node] = Math.Log(Exact(Math.Exp(node * Spacing)));

    /// <summary>∫ φ(z) F(ratio · load(z)) dz up to the cutoff, over the probability of a load below it.</summary>
    private double Exact(double ratio) => gusts.Where(gust => gust.Weight > 0).Sum(gust =>
    {
        var last = Math.Min(Reach, -StandardNormal.Quantile(load.Survival(cutoff - gust.Shift)));
        var sum = 0.0;
        for (var to = last; to > -8; to -= 2)
        {
            sum += Quadrature.Integrate(Integrand, (ratio, gust.Shift), to - 2, to, 1e-7, 1e-8 * sum).Value;
        }

        return gust.Weight * sum / load.Cdf(cutoff - gust.Shift);
    });

    private double Integrand((double Ratio, double Shift) state, double z)
    {
        var tail = StandardNormal.Cdf(-Math.Abs(z));
        return StandardNormal.Density(z) * strength.Cdf(state.Ratio * (state.Shift + (z < 0 ? load.LowerQuantile(tail) : load.UpperQuantile(tail))));
    }
}
