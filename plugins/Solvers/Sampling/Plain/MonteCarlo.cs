using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Plain;

/// <summary>Plain sampling. It assumes nothing about the event, so it is the reference for every other method.</summary>
[Extension("monte-carlo", "Plain random sampling, with an exact interval. It solves any event, and needs about 2,500 / p samples.")]
internal sealed class MonteCarlo : PlainSampler
{
    public override Estimate Solve(LimitFunction limit) => Sample(limit, _ => false);

    /// <param name="limit">What to estimate.</param>
    /// <param name="giveUp">Asked after each round that has not converged.</param>
    public static Estimate Sample(LimitFunction limit, Func<SampleCount, bool> giveUp)
    {
        var plan = new SamplingPlan(limit);
        var counts = new EventCounts(limit);
        var failures = new FailureSample(limit.Dimension);
        var estimate = Estimate.None("");
        var progress = new SampleCount(0, 0, double.PositiveInfinity);
        while (plan.NextRound(progress) is > 0 and var round && !giveUp(progress))
        {
            limit.Evaluate(round, Draw(limit, progress.Samples), (block, margins) =>
            {
                if (counts.Add(block, margins) > 0)
                {
                    failures.Collect(block, margins);
                }
            });
            failures.EndBatch();
            estimate = Proportion.Estimate(counts.Failures, counts.Unknown, progress.Samples + round);
            progress = new(progress.Samples + round, counts.Failures, estimate.Cov);
            limit.Report(estimate);
        }

        return counts.AddTable(estimate, progress.Samples) with { Doubt = plan.Doubt(progress), Region = failures.IfTelling(estimate) };
    }

    protected override Action<IBlock> Round(LimitFunction limit, long first, int count) => Draw(limit, first);

    private static Action<IBlock> Draw(LimitFunction limit, long first) => Draws.Normal(new(limit.Options.Seed), limit.Dimension, first);
}
