using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>A point with the margin and its gradient there, and the tangent plane that they give.</summary>
internal sealed record Linearisation(double[] Point, double Value, double[] Gradient)
{
    public double Slope { get; } = Gradient.Norm();

    public bool IsUsable => double.IsFinite(Value) && Slope is > 0 and < double.PositiveInfinity;

    /// <summary>The unit vector towards failure.</summary>
    public double[] Alpha => Gradient.Times(-1 / Slope);

    public HalfSpace Plane => new(Alpha, Alpha.Dot(Point) + Value / Slope);

    /// <summary>Why there is no plane here.</summary>
    public string Defect =>
        $"the response {(Slope == 0 ? "is flat" : "is infinite or has no value")} "
            + $"at {(Point.Norm() == 0 ? "the medians" : $"a distance of {Point.Norm():0.##}")}";
}

/// <summary>A limit as a smooth function, with gradients. It remembers where evaluations failed.</summary>
internal sealed class Margin(Limit limit)
{
    /// <summary>From exact arithmetic, through results printed to five or more digits, to noise.</summary>
    private static readonly (double Step, double Tolerance)[] Grains = [(1e-4, 1e-4), (0.02, 1e-2), (0.25, 3e-2)];

    private readonly List<double[]> failedPoints = [];
    private int grain = limit.IsExternal ? 1 : 0;

    public Limit Limit => limit;

    public int Dimension => limit.Dimension;

    /// <summary>The distance in u within which a point counts as found.</summary>
    public double Tolerance => Grains[grain].Tolerance;

    public bool IsExact => grain == 0;

    public bool IsNoisy => grain == Grains.Length - 1;

    public IReadOnlyList<double[]> FailedPoints => failedPoints;

    /// <summary>Moves to longer steps, after the present ones have led nowhere.</summary>
    public bool TryCoarsen() => !IsNoisy && ++grain > 0;

    public double[] At(params IReadOnlyList<double[]> points)
    {
        var values = limit.At(points);
        failedPoints.AddRange(points.Where((_, index) => double.IsNaN(values[index])));
        return values;
    }

    /// <summary>Differences as one batch: forward, or central where there is noise. A step that changes nothing is tried longer.</summary>
    public Linearisation Linearise(double[] point, double value)
    {
        var gradient = new double[Dimension];
        var axes = Enumerable.Range(0, Dimension).ToList();
        foreach (var (step, _) in double.IsFinite(value) ? Grains.Skip(grain).Take(2) : [])
        {
            double[] steps = IsNoisy ? [step, -step] : [step];
            var values = At([.. steps.SelectMany(signed => axes.Select(axis => point.AlongAxis(axis, signed)))]);
            foreach (var (index, axis) in axes.Index())
            {
                gradient[axis] = IsNoisy ? (values[index] - values[index + axes.Count]) / (2 * step) : (values[index] - value) / step;
            }

            axes.RemoveAll(axis => gradient[axis] != 0);
        }

        return new(point, value, double.IsFinite(value) ? gradient : [.. gradient.Select(_ => double.NaN)]);
    }

    /// <summary>Tests that the margin really changes sign at a plane, and does not just touch zero or jump past it.</summary>
    public bool Crosses(Linearisation found)
    {
        var step = IsNoisy ? 0.25 : 0.05;
        var beyond = At(found.Plane.Nearest.Plus(step, found.Alpha))[0];
        return double.IsNaN(beyond) || -beyond / (step * found.Slope) is > 0.2 and < 5;
    }

    /// <summary>
    /// The estimate with the failed evaluations taken into account. To first order, a failed point stands for the half-space
    /// beyond it, and one inside the failure region is counted already.
    /// </summary>
    public Estimate WithFailedPoints(Estimate estimate, IReadOnlyList<HalfSpace> planes)
    {
        var shares = failedPoints.ToLookup(point => planes.Any(plane => plane.Alpha.Dot(point) >= plane.Beta), point => StandardNormal.Cdf(-point.Norm()));
        var inside = Math.Min(estimate.Probability, shares[true].DefaultIfEmpty().Max());
        var outside = shares[false].DefaultIfEmpty().Max();
        return estimate with { Probability = Math.Min(1, estimate.Probability + outside), Unknown = inside + outside };
    }
}
