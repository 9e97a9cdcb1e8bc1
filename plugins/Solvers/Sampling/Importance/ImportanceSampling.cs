using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.Sampling.Importance;

/// <summary>Sampling around every design point, each in proportion to its first-order probability (Melchers 1989).</summary>
[Extension("importance-sampling", "Sampling around the design points: FORM's answer without FORM's error, for some thousand evaluations.")]
internal class ImportanceSampling : LimitSolver
{
    protected override bool FollowsMargin => true;

    public override Estimate Solve(Limit limit) => limit.OnRareSide(Sample, AdaptiveImportanceSampling.Sample);

    protected virtual SearchOutcome Search(Margin margin, double[] start, double value) => new DesignPointSearch(margin).From(start, value);

    /// <summary>Where the design points do not explain every failure seen, or the limit state is far from flat, the density has to learn the rest.</summary>
    protected virtual Mixture Refine(Limit limit, Mixture mixture, Survey survey) =>
        survey is { Doubt: null, Correction: > 0.1 and < 10 } ? mixture : Adapted(limit, mixture);

    protected static Mixture Adapted(Limit limit, Mixture mixture)
    {
        var size = Math.Min(limit.Left / 10, Math.Max(limit.IsExternal ? 100 : 400, 30 * limit.Dimension));
        return MixtureSampling.Adapt(limit, mixture, [], rounds: 2, size, MixtureSampling.WideShare);
    }

    private Estimate Sample(Limit limit, double atOrigin)
    {
        var scan = (int)Math.Min(limit.Left / 10, limit.IsExternal ? 0 : 1000);
        var survey = new Survey(new(limit), atOrigin, scan, Search);
        if (survey.Centres.Count == 0)
        {
            var sampled = AdaptiveImportanceSampling.Sample(limit);
            return sampled with { Notes = [$"There is no design point, because {survey.Obstacle}. So the density was found by sampling."] };
        }

        var mixture = Refine(limit, Mixture.Around(survey.Centres, MixtureSampling.WideShare), survey);
        var estimate = MixtureSampling.Estimate(limit, mixture);
        return estimate with { DesignPoint = survey.Points is [var nearest, ..] ? nearest.Plane.Nearest : null };
    }
}
