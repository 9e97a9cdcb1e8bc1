using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>Tests a fitted surface against the real model, at fresh points around the design points, where the probability is.</summary>
internal static class SurfaceCheck
{
    private const int Checks = 32;

    /// <summary>The error in ln P, and the share of the failures with the wrong sign, that a surface may show.</summary>
    private const double Tolerance = 0.3;

    /// <summary>The factor by which a surface may differ from the survey's own rough correction for curvature.</summary>
    private const double Plausible = 3;

    public static bool Confirms(Margin real, DesignPointSet designPoints, Func<double[], double> surface, double probability)
    {
        var limit = real.Limit;
        var density = NormalMixture.Around(designPoints.Centres, wideShare: 0);
        var centres = limit.Random.Resample([.. designPoints.Centres.Select(centre => centre.Share)], Checks);
        var points = centres.ConvertAll(index => designPoints.Centres[index].Centre.Plus(1, limit.Random.Normals(limit.Dimension)));

        // Half of the points are moved onto the surface's limit state, where a miss is a shift of beta.
        var fitted = new Margin(limit.OnSurrogate(surface, 1, long.MaxValue));
        var planes = points.Where((_, index) => index % 2 == 0)
            .Select(point => fitted.Linearise(point, surface(point)))
            .Where(plane => plane.IsUsable)
            .ToList();
        var moved = planes.ConvertAll(plane => plane.Point.Plus(Math.Clamp(plane.Value / plane.Slope, -3, 3), plane.Alpha));
        var free = points.Where((_, index) => index % 2 == 1).ToList();
        var found = real.At([.. free, .. moved]);

        var failing = free.Zip(found).Where(pair => pair.Second < 0 || surface(pair.First) < 0).ToList();
        var wrong = failing.Where(pair => (pair.Second < 0) != (surface(pair.First) < 0)).ToList();
        var hazard = designPoints.Points[0].Plane.Hazard;
        var shifts = moved.Select((point, i) => Math.Abs(found[free.Count + i] - surface(point)) / planes[i].Slope).Where(shift => !double.IsNaN(shift));
        var rough = new HalfSpaces(designPoints.Points.Select(point => point.Plane)).Probability * designPoints.Correction;
        return hazard * shifts.DefaultIfEmpty().Average() < Tolerance
            && (wrong.Count < 3 || wrong.Sum(pair => density.WeightOf(pair.First)) < Tolerance * failing.Sum(pair => density.WeightOf(pair.First)))
            && Math.Max(probability / rough, rough / probability) < Plausible;
    }
}
