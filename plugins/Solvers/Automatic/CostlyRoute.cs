using ReliabilityFramework.Solvers.Sampling.Importance;
using ReliabilityFramework.Solvers.Surrogates;

namespace ReliabilityFramework.Solvers.Automatic;

/// <summary>
/// For a model of which every evaluation counts. Active learning, and then importance sampling on the real model if the stated
/// budget has room for it. With too many variables for a surrogate, or a discrete one, sampling alone.
/// </summary>
internal sealed class CostlyRoute(LimitFunction limit, ActiveLearning learning)
{
    /// <summary>With more, the margin is not learnt as a whole.</summary>
    public const int MostVariables = 20;

    /// <summary>Sampling for less would take thousands of runs.</summary>
    private const double DefaultCov = 0.05;

    private const int LearningBudget = 400;
    private const int LeastForCheck = 500;

    /// <summary>The evaluations for a model with no stated budget.</summary>
    private const int UsualBudget = 3000;

    private AnalysisOptions SamplingOptions => limit.Options with { TargetCov = limit.Options.TargetCov ?? DefaultCov };

    public static bool SuitsSurrogate(LimitFunction limit) => limit.Dimension <= MostVariables && !limit.Space.Axes.Any(axis => axis.IsDiscrete);

    public Estimate Solve()
    {
        var costs = limit.IsRounded ? "Each evaluation runs another program" : "A model is costly";
        var reason = limit.IsCostly ? costs : $"Only {limit.Options.MaxEvaluations} evaluations are allowed";
        var byCodes = learning.SolveByCodes(limit.Allowed(LearningBudget));
        if (byCodes is null && !SuitsSurrogate(limit))
        {
            return Sample().Noting(
                $"{reason}, and the variables are too many, or not smooth enough, for a surrogate. So importance sampling was used, unchecked.");
        }

        var learnt = byCodes ?? learning.SolveByMargin(limit.Allowed(LearningBudget)).Noting(
            $"{reason}, so a Gaussian process was trained where it doubted the sign of the margin.");
        limit.Report(learnt);
        var wantsCheck = limit.Options.MaxEvaluations is not null || limit.Options.TargetCov is not null;
        if (!wantsCheck || limit.Left < LeastForCheck || learning.Density is not var (mixture, isReversed) || !(learnt.Probability > 0))
        {
            var remedy = $"For a check by sampling, allow {LearningBudget + LeastForCheck} evaluations or more.";
            var isTooFine = limit.Options.TargetCov < DefaultCov;
            return learnt with
            {
                Notes = learnt.Notes.Add($"{Searched()} {remedy}"),
                Doubt = learnt.Doubt ?? (isTooFine ? $"A surrogate is good to some per cent, which does not meet 'targetCov'. {remedy}" : null),
            };
        }

        var side = Budgeted(isReversed ? limit.Reversed : limit) with { Report = _ => { } };
        var sampled = MixtureSampling.Estimate(side, mixture);
        return Reconcile(learnt, isReversed ? sampled.Complement() : sampled);
    }

    private string Searched() => learning.Explore
        ? "Further points explored where it had no data, but a very narrow region of failure could lie between them."
        : "Only a few points challenged it far from its data, so it could miss another region of failure. 'explore' spends the budget on that.";

    private LimitFunction Budgeted(LimitFunction side) => side.Allowed(limit.Options.MaxEvaluations ?? UsualBudget) with { Options = SamplingOptions };

    private Estimate Sample() => limit.Space.Axes.Any(axis => axis.IsDiscrete)
        ? new AdaptiveImportanceSampling().Solve(Budgeted(limit))
        : new ImportanceSampling().Solve(Budgeted(limit));

    /// <summary>The real model has the last word where it is precise. Otherwise it can only confirm the surrogate or cast doubt on it.</summary>
    private Estimate Reconcile(Estimate learnt, Estimate sampled)
    {
        var differ = learnt.Contradicts(sampled);
        var notes = learnt.Notes.Add(
            $"The surrogate gave {learnt.Brief()}, and importance sampling on the real model {sampled.Brief()}. They {(differ ? "disagree" : "agree")}.");
        var trustsSurrogate = sampled.Doubt is not null && !differ && learnt.Doubt is null && limit.Options.TargetCov is null;
        return (trustsSurrogate ? learnt : sampled) with { Notes = notes };
    }
}
