namespace ReliabilityFramework.Kernel;

/// <summary>The last usable linearisation, and what stopped the search if it did not converge.</summary>
internal sealed record SearchOutcome(Linearisation? Last, string? WhyStopped);

/// <summary>
/// The nearest point of the limit state. It starts as the HL-RF iteration, with step halving on the merit |u|² / 2 + c |g|
/// (Zhang and Der Kiureghian 1995). If that is slow, it falls back on sequential quadratic programming, of which HL-RF is the
/// case with no curvature. If no step helps, the response is taken for noisy, and the differences grow longer.
/// </summary>
internal sealed class DesignPointSearch(SmoothFunction margin)
{
    /// <summary>Φ(−37) is near the least double.</summary>
    public const double Farthest = 37;

    private const int PlainIterations = 3;
    private const int IterationsPerStepLength = 40;
    private const int MostHalvings = 8;

    /// <summary>A nearly flat start would otherwise leap far into the tails, where models fail and every variable is infinite.</summary>
    private const double LongestStep = 8;

    private readonly InverseHessian hessian = new();

    /// <summary>On the limit state, and in line with the gradient. An error across the gradient enters beta only squared.</summary>
    public static bool IsDesignPoint(Linearisation here, double tolerance)
    {
        var offLimitState = Math.Abs(here.Value) / here.Slope;
        var across = here.Point.Plus(-here.Alpha.Dot(here.Point), here.Alpha).Norm();
        return offLimitState <= tolerance && across <= Math.Max(tolerance, 1e-3) * Math.Max(1, Math.Abs(here.Plane.Beta));
    }

    public SearchOutcome From(double[] start, double value)
    {
        var outcome = Iterate(margin.Linearise(start, value), out var mayBeNoise);
        while (mayBeNoise && outcome.Last is { } last && margin.TryCoarsen())
        {
            hessian.Reset();
            var again = Iterate(margin.Linearise(last.Point, last.Value), out mayBeNoise);
            outcome = again with { Last = again.Last ?? last };
        }

        return outcome;
    }

    private SearchOutcome Iterate(Linearisation here, out bool mayBeNoise)
    {
        Linearisation? last = null;
        mayBeNoise = true;
        for (var iteration = 0; iteration < IterationsPerStepLength && here.IsUsable; iteration++)
        {
            last = here;
            margin.Reached(here.Plane);
            if (IsDesignPoint(here, margin.Tolerance))
            {
                mayBeNoise = !margin.Crosses(here);
                return new(here, mayBeNoise ? "the response touches the limit or jumps past it, and does not cross it smoothly" : null);
            }

            if (Step(here) is not var (point, value, multiplier))
            {
                return new(here, "no step brings it nearer to the limit state, which may have a corner or be out of reach");
            }

            if (point.Norm() > Farthest)
            {
                mayBeNoise = false;
                return new(here, $"the limit state is more than {Farthest} standard deviations away, if there is one");
            }

            here = margin.Linearise(point, value);
            if (iteration >= PlainIterations && here.IsUsable)
            {
                // The change in the Lagrangian's gradient. Unit normals leave out how steeply the margin rises.
                var step = point.Minus(last.Point);
                hessian.Update(step, step.Plus(-multiplier, here.Alpha.Minus(last.Alpha)), leastCurvature: 0.02);
            }
        }

        return new(last, here.IsUsable ? $"it was still moving after {IterationsPerStepLength} iterations" : here.WhyUnusable);
    }

    private (double[] Point, double Value, double Multiplier)? Step(Linearisation here)
    {
        // Minimise u·d + d·B·d / 2 on the tangent plane, with B the inverse of the estimate.
        var (towardsOrigin, towardsFailure) = (hessian.Times(here.Point), hessian.Times(here.Alpha));
        var multiplier = (here.Value / here.Slope + here.Alpha.Dot(towardsOrigin)) / here.Alpha.Dot(towardsFailure);
        var direction = towardsFailure.Times(multiplier).Minus(towardsOrigin);

        var penalty = 2 * Math.Max(here.Point.Norm(), Math.Abs(multiplier)) / here.Slope;
        var fraction = Math.Min(1, LongestStep / direction.Norm());
        for (var halving = 0; halving < MostHalvings; halving++, fraction /= 2)
        {
            var point = here.Point.Plus(fraction, direction);
            var value = margin.At(point)[0];
            if (Merit(point, value) < Merit(here.Point, here.Value))
            {
                return (point, value, multiplier);
            }
        }

        if (hessian.IsIdentity)
        {
            return null;
        }

        hessian.Reset();
        return Step(here);

        double Merit(double[] point, double value) => 0.5 * point.Dot(point) + penalty * Math.Abs(value);
    }
}
