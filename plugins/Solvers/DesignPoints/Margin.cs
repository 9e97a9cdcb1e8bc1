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
    public string WhyUnusable =>
        $"the response {(Slope == 0 ? "is flat" : "is infinite or has no value")} "
            + $"at {(Point.Norm() == 0 ? "the medians" : $"a distance of {Point.Norm():0.##}")}";
}

/// <summary>A limit as a smooth function, with gradients. It remembers where evaluations failed.</summary>
internal sealed class Margin(LimitFunction limit)
{
    /// <summary>A step must be this many times the distance over which a printed number changes, for a gradient good to some per cent.</summary>
    private const double LeastQuanta = 25;

    /// <summary>
    /// From exact arithmetic, through results printed to five or more digits, to noise. The second step is not round, so that a result shows all its digits.
    /// </summary>
    private static readonly (double Step, double Tolerance)[] Grains = [(1e-4, 1e-4), (Math.PI / 160, 1e-2), (0.25, 3e-2)];

    private readonly List<double[]> failedPoints = [];
    private int grain = limit.IsExternal ? 1 : 0;

    public LimitFunction Limit => limit;

    public int Dimension => limit.Dimension;

    /// <summary>The distance in u within which a point counts as found.</summary>
    public double Tolerance => Grains[grain].Tolerance;

    public bool IsExact => grain == 0;

    public bool IsNoisy => grain == Grains.Length - 1;

    public IReadOnlyList<double[]> FailedPoints => failedPoints;

    private double Rounding => limit.IsExternal ? limit.Question.Rounding : 0;

    /// <summary>Moves to longer steps, after the present ones have led nowhere.</summary>
    public bool TryCoarsen() => !IsNoisy && ++grain > 0;

    public double[] At(params IReadOnlyList<double[]> points)
    {
        var values = limit.At(points);
        failedPoints.AddRange(points.Where((_, index) => double.IsNaN(values[index])));
        return values;
    }

    /// <summary>Differences as one batch. If they show that printing is too coarse for their step, they are taken again with a longer one.</summary>
    public Linearisation Linearise(double[] point, double value)
    {
        var gradient = double.IsFinite(value) ? Differences(point, value) : [.. point.Select(_ => double.NaN)];
        return double.IsFinite(value) && LeastQuanta * Rounding > Grains[grain].Step && TryCoarsen() ? Linearise(point, value) : new(point, value, gradient);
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

    /// <summary>Forward, or central where there is noise. A step that changes nothing is tried longer, and a program's up to a standard deviation.</summary>
    private double[] Differences(double[] point, double value)
    {
        var gradient = new double[Dimension];
        var axes = Enumerable.Range(0, Dimension).ToList();
        var first = IsNoisy ? Math.Clamp(LeastQuanta / 2 * Rounding, Grains[grain].Step, 1) : Grains[grain].Step;
        double[] lengths =
            [first, .. Grains.Skip(grain + 1).Take(1).Select(next => next.Step), .. limit.IsExternal && first < 1 ? [1.0] : Array.Empty<double>()];
        foreach (var length in lengths)
        {
            double[] steps = IsNoisy ? [length, -length] : [length];
            var values = At([.. steps.SelectMany(signed => axes.Select(axis => point.AlongAxis(axis, signed)))]);
            foreach (var (index, axis) in axes.Index())
            {
                gradient[axis] = IsNoisy ? (values[index] - values[index + axes.Count]) / (2 * length) : (values[index] - value) / length;
            }

            axes.RemoveAll(axis => gradient[axis] != 0);
        }

        return gradient;
    }
}
