using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using ReliabilityFramework.Fitting.Families;

namespace ReliabilityFramework.Fitting.Methods;

/// <summary>Failures at their median ranks, and straight lines through them (AFRL-RQ-WP-TR-2013-0132, section 4.1).</summary>
internal static class ProbabilityPlot
{
    /// <summary>Bernard's (i − 0.3) / (n + 0.4), with Johnson's adjustment of i for survivors. A failure in a range stands at its middle.</summary>
    public static List<(double Value, double Probability)> Points(IReadOnlyList<Observation> data)
    {
        var points = new List<(double, double)>();
        var rank = 0.0;
        foreach (var (place, unit) in data.OrderBy(unit => unit.Typical).ThenBy(unit => unit.HasSurvived).Index().Where(unit => !unit.Item.HasSurvived))
        {
            rank += (data.Count + 1 - rank) / (1 + data.Count - place);
            points.Add((unit.Typical, (rank - 0.3) / (data.Count + 0.4)));
        }

        return points;
    }

    /// <summary>As in the handbook, a Weibull's rank is regressed on the value, and the other families' value on the rank.</summary>
    public static Curve Line(Curve family, IReadOnlyList<(double Value, double Probability)> points, bool isValueOnRank)
    {
        var (ys, zs) = Axes(family, points);
        if (family.HasFixedScatter)
        {
            return family with { Mu = ys.Mean() - zs.Mean() };
        }

        var sigma = isValueOnRank || family.Standard != Standard.Smallest ? Fit.Line(zs, ys).B : 1 / Fit.Line(ys, zs).B;
        return family with { Mu = ys.Mean() - sigma * zs.Mean(), Sigma = sigma };
    }

    public static double RSquared(Curve curve, IReadOnlyList<(double Value, double Probability)> points)
    {
        var (ys, zs) = Axes(curve, points);
        return curve.HasFixedScatter
            ? 1 - ys.Zip(zs, (y, z) => y - z).PopulationVariance() / zs.PopulationVariance()
            : Math.Pow(Correlation.Pearson(ys, zs), 2);
    }

    private static (double[] Ys, double[] Zs) Axes(Curve family, IReadOnlyList<(double Value, double Probability)> points) =>
        ([.. points.Select(point => family.Stretched(point.Value))], [.. points.Select(point => family.Standard.LowerQuantile(point.Probability))]);
}
