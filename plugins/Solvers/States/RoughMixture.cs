using ReliabilityFramework.Solvers.Responses;

namespace ReliabilityFramework.Solvers.States;

/// <summary>A first look at a response that has states: along its gradient in each of the likeliest, weighted by their probabilities.</summary>
internal static class RoughMixture
{
    private const int MostStrata = 12;

    /// <summary>Points closer than this in z would not tell the slope between them.</summary>
    private const double LeastSpacing = 0.1;

    private const double Reach = 7;

    public static RoughCdf Of(LimitFunction response, StateSplit how)
    {
        var curves = new Strata(response.Space, how).List(MostStrata).Take(MostStrata)
            .Select(stratum => (stratum.Probability, Rough: RoughCdf.AlongGradient(response.Within(stratum))))
            .Where(curve => double.IsFinite(curve.Rough.Median))
            .ToList();
        var total = curves.Sum(curve => curve.Probability);
        var points = new List<(double Z, double Value)>();
        foreach (var value in curves.SelectMany(curve => curve.Rough.Points).Select(point => point.Value).Where(double.IsFinite).Order())
        {
            var below = curves.Sum(curve => curve.Probability * StandardNormal.Cdf(ZAt(curve.Rough, value))) / total;
            var above = curves.Sum(curve => curve.Probability * StandardNormal.Cdf(-ZAt(curve.Rough, value))) / total;
            var z = below < above ? StandardNormal.Quantile(below) : -StandardNormal.Quantile(above);
            if (Math.Abs(z) < Reach && (points.Count == 0 || z > points[^1].Z + LeastSpacing))
            {
                points.Add((z, value));
            }
        }

        return new(points, points.Count == 0 ? double.NaN : points.MinBy(point => Math.Abs(point.Z)).Value);
    }

    /// <summary>Straight between a stratum's points and beyond them. A stratum in which nothing varies is a step.</summary>
    private static double ZAt(RoughCdf rough, double value)
    {
        var known = rough.Points.Where(point => double.IsFinite(point.Value)).OrderBy(point => point.Value).DistinctBy(point => point.Value).ToList();
        if (known.Count < 2)
        {
            return value < rough.Median ? double.NegativeInfinity : double.PositiveInfinity;
        }

        return Interpolation.Linear(known.ConvertAll(point => point.Value), [.. known.Select(point => point.Z).Order()], value);
    }
}
