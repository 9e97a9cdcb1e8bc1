using ReliabilityFramework.Solvers.DesignPoints;
using ReliabilityFramework.Solvers.Sampling.Importance;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Surrogates;

/// <summary>
/// A quadratic, centred again on its own design point until that stays put (Bucher and Bourgund 1990). The last one has cross terms,
/// and is sampled, because FORM on it would keep FORM's error. Real evaluations on its limit state then check it.
/// </summary>
[Extension("response-surface", "A quadratic surface, refitted at the design point and then sampled. Its long steps suit noisy models.")]
internal sealed class ResponseSurface() : DesignPointSolver("response-surface")
{
    private const int MostRefits = 8;
    private const double Step = 1;

    /// <summary>Farther than this from the centre along any axis, the surface is extrapolated.</summary>
    private const double Range = 3.5;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        base.Check(question, mistakes);
        question.RequireAtMost(50, Name, mistakes);
    }

    protected override SearchOutcome Search(Margin margin, double[] start, double value)
    {
        Linearisation? last = null;
        var (centre, atCentre) = (start, value);
        for (var refit = 0; refit < MostRefits; refit++)
        {
            var surface = new Quadratic(margin, centre, atCentre, Points.UnitAxes(margin.Dimension), Step, withCrossTerms: false);
            var onSurface = new Margin(margin.Limit.OnSurrogate(surface.At, 1, long.MaxValue));
            var here = onSurface.Linearise(centre, atCentre);
            if (!surface.IsFinite || !here.IsUsable || here.Slope < 1e-3 * surface.Hessian.Max(row => row.Norm()))
            {
                return new(last, "the surface is flat, or the response is infinite or has no value at one of its points");
            }

            last = here;
            margin.Reached(here.Plane);
            if (DesignPointSearch.IsDesignPoint(here, 0.05))
            {
                return new(here, null);
            }

            // A surface that bends away before it reaches the limit state still shows the direction.
            var next = new DesignPointSearch(onSurface).From(centre, atCentre) is { WhyStopped: null, Last: { } found } ? found.Point : here.Plane.Nearest;
            centre = centre.Plus(Math.Min(1, 4 / next.DistanceTo(centre)), next.Minus(centre));
            atCentre = margin.At(centre)[0];
        }

        return new(last, $"the surface's design point was still moving after {MostRefits} fits");
    }

    protected override Estimate Approximate(Margin margin, DesignPointSet designPoints)
    {
        var axes = Points.UnitAxes(margin.Dimension);
        var surfaces = designPoints.Points.Select(point => new Quadratic(margin, point.At.Point, point.At.Value, axes, Step, withCrossTerms: true)).ToList();
        if (!surfaces.TrueForAll(surface => surface.IsFinite))
        {
            return designPoints.Union() with
            {
                Doubt = "The response is infinite or has no value near the design point. This is a first-order answer. Try 'auto'.",
            };
        }

        // Each surface speaks for the points that are nearest to its centre.
        Quadratic Nearest(double[] point) => surfaces.MinBy(surface => surface.Centre.DistanceTo(point)) ?? surfaces[0];
        var surrogate = margin.Limit.OnSurrogate(point => Nearest(point).At(point), targetCov: 0.005, samples: 300_000);
        var sampled = MixtureSampling.Estimate(surrogate, NormalMixture.Around(designPoints.Centres, wideShare: 0.02));
        var union = designPoints.Union();
        if (sampled.Region is not FailureSample failures)
        {
            return union with { Doubt = "The surface has no failure to sample. This is a first-order answer. Try 'auto'." };
        }

        var outside = failures.Points.Where(failure => failure.Point.Minus(Nearest(failure.Point).Centre).Max(Math.Abs) > Range).Sum(failure => failure.Weight)
            / failures.Points.Sum(failure => failure.Weight);
        var isConfirmed = SurfaceCheck.Confirms(margin, designPoints, point => Nearest(point).At(point), sampled.Probability);
        var doubt = outside > 0.1 ? $"{outside:P0} of the probability lies where the surface is extrapolated. Try 'active-learning' or 'auto'."
            : !isConfirmed ? "Real evaluations show that the surface misses the limit state. Try 'active-learning' or 'auto'."
            : null;
        var estimate = union with { Probability = sampled.Probability, Beta = null, Region = failures, Doubt = union.Doubt ?? doubt };
        return margin.WithFailedPoints(estimate.With("extrapolated", outside), [.. designPoints.Points.Select(point => point.Plane)]);
    }
}
