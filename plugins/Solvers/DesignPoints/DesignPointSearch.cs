namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>A point with the margin and its gradient there, and the tangent plane that they give.</summary>
internal sealed record Linearisation(double[] Point, double Value, double[] Gradient)
{
    public double Slope { get; } = Gradient.Norm();

    /// <summary>The unit vector towards failure.</summary>
    public double[] Alpha => Gradient.Times(-1 / Slope);

    /// <summary>The signed distance from the origin to the plane.</summary>
    public double Beta => Alpha.Dot(Point) + Value / Slope;

    /// <summary>The plane's nearest point to the origin.</summary>
    public double[] Nearest => Alpha.Times(Beta);
}

/// <summary>The last usable linearisation, and what stopped the search if it did not converge.</summary>
internal sealed record SearchOutcome(Linearisation? Last, string? Obstacle);

/// <summary>The HL-RF iteration, with step halving on the merit |u|² / 2 + c |g| (Zhang and Der Kiureghian 1995).</summary>
internal sealed class DesignPointSearch(Margin margin, Action<Linearisation> onStep)
{
    private const int MostIterations = 100;
    private const int MostHalvings = 12;

    /// <summary>A flat start would otherwise leap far into the tails, where models fail and every variable is infinite.</summary>
    private const double LongestStep = 10;

    /// <summary>Φ(−37) is near the least double.</summary>
    private const double Farthest = 37;

    private double Tolerance => margin.IsRounded ? 1e-2 : 1e-4;

    public SearchOutcome From(double[] point, double value)
    {
        Linearisation? last = null;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var here = double.IsFinite(value) ? new Linearisation(point, value, margin.Gradient(point, value)) : null;
            if (here is not { Slope: > 0 and < double.PositiveInfinity })
            {
                var where = iteration == 0 ? "at the start" : $"at a distance of {point.Norm():0.##} from the medians";
                return new(last, $"the response {(here?.Slope == 0 ? "is flat" : "is infinite or has no value")} {where}");
            }

            last = here;
            onStep(here);
            if (IsDesignPoint(here))
            {
                return new(here, null);
            }

            if (LineSearch(here) is not var (nextPoint, nextValue))
            {
                return new(here, "no step brings it nearer to the limit state, which may be rough or out of reach");
            }

            if (nextPoint.Norm() > Farthest)
            {
                return new(here, $"the limit state is more than {Farthest} standard deviations away, if there is one");
            }

            (point, value) = (nextPoint, nextValue);
        }

        return new(last, $"it was still moving after {MostIterations} iterations");
    }

    /// <summary>On the limit state, and in line with the gradient. An error across the gradient enters beta only squared.</summary>
    private bool IsDesignPoint(Linearisation here)
    {
        var offLimitState = Math.Abs(here.Value) / here.Slope;
        var across = here.Point.Plus(-here.Alpha.Dot(here.Point), here.Alpha).Norm();
        return offLimitState <= Tolerance && across <= Math.Max(Tolerance, 1e-3) * Math.Max(1, Math.Abs(here.Beta));
    }

    private (double[] Point, double Value)? LineSearch(Linearisation here)
    {
        var direction = here.Nearest.Plus(-1, here.Point);
        var penalty = 2 * Math.Max(here.Point.Norm(), Math.Abs(here.Beta)) / here.Slope;
        var fraction = Math.Min(1, LongestStep / direction.Norm());
        for (var halving = 0; halving < MostHalvings; halving++, fraction /= 2)
        {
            var point = here.Point.Plus(fraction, direction);
            var value = margin.At(point)[0];
            if (Merit(point, value) < Merit(here.Point, here.Value))
            {
                return (point, value);
            }
        }

        return null;

        double Merit(double[] point, double value) => 0.5 * point.Dot(point) + penalty * Math.Abs(value);
    }
}
