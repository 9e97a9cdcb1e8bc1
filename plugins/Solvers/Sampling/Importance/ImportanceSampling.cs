using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.Sampling.Importance;

/// <summary>Sampling around every design point, each in proportion to its first-order probability (Melchers 1989).</summary>
[Extension("importance-sampling", "Sampling around the design points: FORM's answer without FORM's error, for some thousand evaluations.")]
internal class ImportanceSampling : LimitSolver
{
    protected override bool FollowsMargin => true;

    public override Estimate Solve(LimitFunction limit) => limit.OnRareSide(Sample, AdaptiveImportanceSampling.Sample);

    protected virtual SearchOutcome Search(Margin margin, double[] start, double value) => new DesignPointSearch(margin).From(start, value);

    /// <summary>Where the design points do not explain every failure seen, or the limit state is far from flat, the density has to learn the rest.</summary>
    protected virtual NormalMixture Refine(LimitFunction limit, NormalMixture mixture, DesignPointSet designPoints) =>
        designPoints is { Doubt: null, Correction: > 0.1 and < 10 } ? mixture : Adapted(limit, mixture);

    protected static NormalMixture Adapted(LimitFunction limit, NormalMixture mixture)
    {
        var size = Math.Min(limit.Left / 10, Math.Max(limit.IsCostly ? 100 : 400, 30 * limit.Dimension));
        return MixtureSampling.Adapt(limit, mixture, [], rounds: 2, size, MixtureSampling.WideShare);
    }

    private Estimate Sample(LimitFunction limit, double atOrigin)
    {
        var scan = (int)Math.Min(limit.Left / 10, limit.IsCostly ? 0 : 1000);
        var designPoints = new MultipleDesignPointSearch(new(limit), Search).Run(atOrigin, scan);
        if (designPoints.Centres.Count == 0)
        {
            var sampled = AdaptiveImportanceSampling.Sample(limit);
            return sampled with { Notes = [$"There is no design point, because {designPoints.Doubt}. So the density was found by sampling."] };
        }

        var mixture = Refine(limit, NormalMixture.Around(designPoints.Centres, MixtureSampling.WideShare), designPoints);
        var estimate = MixtureSampling.Estimate(limit, mixture);
        return estimate with { DesignPoint = designPoints.Points is [var nearest, ..] ? nearest.Plane.Nearest : null };
    }
}
