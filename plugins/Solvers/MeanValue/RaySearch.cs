using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.MeanValue;

/// <summary>The mean-value way to an event: follow the gradient's ray from the origin to the limit state, and linearise again there.</summary>
internal static class RaySearch
{
    private const int MostIterations = 40;
    private const int MostSecantSteps = 40;

    /// <summary>AMV+ (Wu, Millwater and Cruse 1990).</summary>
    public static SearchOutcome Iterate(Margin margin, double[] start, double value, StepRule rule)
    {
        Linearisation? last = null;
        var normals = new List<double[]>();
        var here = margin.Linearise(start, value);
        for (var iteration = 0; iteration < MostIterations && here.IsUsable; iteration++)
        {
            last = here;
            margin.Reached(here.Plane);
            if (DesignPointSearch.IsDesignPoint(here, Math.Max(margin.Tolerance, 1e-3)))
            {
                return new(here, margin.Crosses(here) ? null : "the response touches the limit or jumps past it, and does not cross it smoothly");
            }

            normals.Add(here.Alpha);
            var direction = rule.NextDirection(normals);
            if (Root(margin, direction, here) is not var (point, found))
            {
                return new(here, "the line of steepest descent does not meet the limit state");
            }

            here = margin.Linearise(point, found);
        }

        return new(last, here.IsUsable ? $"it was still moving after {MostIterations} iterations" : here.WhyUnusable);
    }

    /// <summary>Where a ray from the origin meets the limit state: secant steps from the plane's guess, and bisection once it is bracketed.</summary>
    public static (double[] Point, double Value)? Root(Margin margin, double[] direction, Linearisation plane)
    {
        var slope = -plane.Slope * Math.Max(plane.Alpha.Dot(direction), 0.2);
        var (safe, failed) = (0.0, double.PositiveInfinity);
        var radius = Math.Clamp(plane.Plane.Beta * plane.Slope / -slope, 0, plane.Point.Norm() + 8);
        (double Radius, double Value)? previous = null;
        for (var step = 0; step < MostSecantSteps && radius <= DesignPointSearch.Farthest; step++)
        {
            var value = margin.At(direction.Times(radius))[0];
            (safe, failed) = value > 0 ? (radius, failed) : (safe, radius);
            slope = previous is var (lastRadius, lastValue) ? (value - lastValue) / (radius - lastRadius) : slope;
            var move = -value / slope;

            // A secant from far away may be much too steep, so a small move counts only after a short one.
            var isLocal = previous is null ? Math.Abs(value) < 1e-3 * margin.Tolerance * plane.Slope : Math.Abs(radius - previous.Value.Radius) < 0.5;
            if ((isLocal && Math.Abs(move) < 0.3 * margin.Tolerance) || failed - safe < 0.1 * margin.Tolerance)
            {
                return (direction.Times(radius), value);
            }

            previous = (radius, value);
            var next = radius + Math.Clamp(move, -4, 4);
            var isSlow = step % 4 == 3 && double.IsFinite(failed);
            radius = next > safe && next < failed && !isSlow ? next : double.IsFinite(failed) ? 0.5 * (safe + failed) : safe + 2;
        }

        return null;
    }
}
