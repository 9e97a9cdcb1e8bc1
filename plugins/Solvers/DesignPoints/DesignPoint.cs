namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>A converged design point, with a rough measure of how far the limit state bends away from its tangent plane.</summary>
internal sealed class DesignPoint
{
    /// <summary>Most of the probability lies within this distance along the plane.</summary>
    private const double Reach = 1;

    private readonly List<(double[] Tangent, double Curvature)> bends;

    /// <summary>Takes one evaluation along each tangent, or two where the response is noisy and may hide a corner.</summary>
    public DesignPoint(Margin margin, Linearisation found)
    {
        At = found;
        Plane = found.Plane;
        var tangents = Plane.Alpha.Tangents();
        var forward = CurvaturesAlong(Reach);
        var curvatures = margin.IsNoisy ? forward.Zip(CurvaturesAlong(-Reach), (a, b) => 0.5 * (a + b)) : forward;
        bends = [.. tangents.Zip(curvatures).Where(bend => !double.IsNaN(bend.Second))];

        IEnumerable<double> CurvaturesAlong(double step) =>
            margin.At(tangents.ConvertAll(tangent => Plane.Nearest.Plus(step, tangent))).Select(value => 2 * value / (found.Slope * step * step));
    }

    public Linearisation At { get; }

    public HalfSpace Plane { get; }

    /// <summary>The factor by which these bends change the first-order probability, by the formula of Hohenbichler and Rackwitz.</summary>
    public double Correction => bends.Aggregate(1.0, (factor, bend) => factor / Math.Sqrt(Math.Max(1 + Plane.Hazard * bend.Curvature, 0)));

    /// <summary>Where the limit state curves in faster than the sphere, this is no minimum, and nearer points lie to either side.</summary>
    public IEnumerable<double[]> NearerStarts => bends
        .Where(bend => 1 + Plane.Beta * bend.Curvature < 0)
        .Take(2)
        .SelectMany(bend => new[] { Plane.Nearest.Plus(2 * Reach, bend.Tangent), Plane.Nearest.Plus(-2 * Reach, bend.Tangent) });
}
