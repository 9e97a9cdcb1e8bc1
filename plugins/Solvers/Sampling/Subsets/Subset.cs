using ReliabilityFramework.Solvers.Sampling.Importance;
using ReliabilityFramework.Solvers.Sampling.Modes;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Subsets;

/// <summary>Subset simulation, as ten or more independent runs whose size comes from a pilot.</summary>
[Extension("subset", "Subset simulation: rare events of any shape, with any number of variables.")]
internal sealed class Subset : LimitSolver
{
    private const int PilotSize = 2000;
    private const int UsualRuns = 10;

    /// <summary>The levels to leave room for while their number is unknown.</summary>
    private const int UsualLevels = 8;

    protected override bool FollowsMargin => true;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Options.Samples < 20)
        {
            mistakes.Add("for 'subset', 'samples' is the number of points in each level, and must be at least 20.", nameof(AnalysisOptions.Samples));
        }
    }

    public override Estimate Solve(LimitFunction limit)
    {
        var plan = new SamplingPlan(limit) { Overhead = 4 };
        if (plan.Fixed is { } samples)
        {
            var runs = (int)((samples - 1) / SubsetPool.LargestSize(limit.Dimension)) + 1;
            var pool = new SubsetPool(limit, (int)Math.Min((samples + runs - 1) / runs, Math.Max(limit.Left, 1)));
            do
            {
                pool.AddRun();
            }
            while (pool.Runs < runs && limit.Left >= pool.RunCost);
            return Conclude(pool, plan);
        }

        limit = limit.Allowed(plan.Most);
        var pilot = new SubsetPool(limit, (int)Math.Clamp(limit.Left / UsualLevels, 1, Math.Min(PilotSize, SubsetPool.LargestSize(limit.Dimension))));
        pilot.AddRun();
        limit.Report(pilot.Estimate);
        var needed = pilot.Count.Samples * Math.Pow(pilot.Count.Cov / plan.TargetCov.GetValueOrDefault(), 2);
        var affordable = (double)pilot.Count.Samples * limit.Left / pilot.RunCost / 1.2;
        var size = Math.Min(Math.Min(needed, affordable) / UsualRuns, SubsetPool.LargestSize(limit.Dimension));

        // A run's bias falls with its size, so small runs are not mixed with large ones.
        var isWorthLarger = size > pilot.Count.Samples && pilot.Count.Failures > 0;
        return Challenge(Refine(isWorthLarger ? new(limit, (int)size) : pilot, limit, plan), limit, pilot.RunCost);
    }

    /// <summary>Adds runs until the plan is met, or the evaluations run out.</summary>
    public static Estimate Refine(SubsetPool pool, LimitFunction limit, SamplingPlan plan)
    {
        while (pool.Runs == 0 || (!IsDone() && limit.Left > 1.2 * pool.RunCost))
        {
            pool.AddRun();
            limit.Report(pool.Estimate);
        }

        return Conclude(pool, plan);

        // One run cannot show a region that it missed altogether, so a few are always made where they are affordable.
        bool IsDone() => pool.Count.Failures == 0 ? pool.Runs >= 3 : plan.IsPrecise(pool.Count) && pool.Runs >= (limit.IsCostly ? 1 : 5);
    }

    /// <summary>Chains miss a region that the margin gives no hint of. A wide scan may hit it, and rarely overshoots the truth 30 times.</summary>
    private static Estimate Challenge(Estimate estimate, LimitFunction limit, long evaluations)
    {
        if (estimate is { Doubt: null, Region: FailureSample failures } && ModeMixture.Suits(limit))
        {
            return ChallengeByModes(estimate, failures, limit, evaluations / 2);
        }

        var scanned = estimate.Doubt is null ? MixtureSampling.Scan(limit, evaluations / 2, 2.5).Sum(failure => failure.Weight) : 0;
        return scanned > 30 * estimate.Probability
            ? estimate with { Doubt = $"A wide scan found failures that the chains never reached, of probability about {scanned:0e0}. Try 'auto'." }
            : estimate;
    }

    /// <summary>Among many variables a wide scan's weights say nothing, so the regions that it finds are sampled.</summary>
    private static Estimate ChallengeByModes(Estimate estimate, FailureSample failures, LimitFunction limit, long size)
    {
        var modes = new ModeMixture(limit, [.. failures.Points], estimate.Probability, size, MixtureSampling.WideShare);
        var check = MixtureSampling.Estimate(limit with { Options = new() { Samples = size }, Report = _ => { } }, modes.Density);
        return check.Probability > estimate.Probability && check.Contradicts(estimate)
            ? estimate with { Doubt = $"A wide scan found failures that the chains never reached. With them it is {check.Brief()}. Try 'auto'." }
            : modes.Judge(estimate);
    }

    private static Estimate Conclude(SubsetPool pool, SamplingPlan plan)
    {
        var doubt = pool.WhyStopped is { } whyStopped && (pool.Count.Failures == 0 || plan.TargetCov is null)
            ? $"Subset simulation stopped, because {whyStopped}. Try 'auto', or raise 'maxEvaluations'."
            : plan.Doubt(pool.Count);
        return pool.Estimate with { Doubt = doubt };
    }
}
