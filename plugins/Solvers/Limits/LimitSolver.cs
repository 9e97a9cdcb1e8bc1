using ReliabilityFramework.Solvers.Responses;
using ReliabilityFramework.Solvers.States;
using ReliabilityFramework.Solvers.Systems;

namespace ReliabilityFramework.Solvers.Limits;

/// <summary>
/// A method for the probability of one limit. That answers all three questions: an event directly, a response's probabilities
/// level by level, and its quantiles by a search over levels.
/// </summary>
[Solver(SolverKind.Method, Questions.Event | Questions.Distribution)]
internal abstract class LimitSolver : ISolver
{
    /// <summary>Whether the method is steered by the margin's size as well as its sign, so that a tree's leaves must be balanced.</summary>
    protected virtual bool FollowsMargin => false;

    /// <summary>The states of discrete variables and mixtures for which the method must solve one by one.</summary>
    protected virtual StateSplit Split => StateSplit.Rare;

    /// <summary>The coefficient of variation at which the method stops, unless the user states one.</summary>
    protected virtual double UsualCov => Sampling.SamplingPlan.DefaultCov;

    public virtual void Check(IQuestion question, IMistakes mistakes)
    {
    }

    public virtual AnalysisResult Solve(IAnalysis analysis)
    {
        var limit = LimitFunction.Of(analysis);
        if (analysis.Event is not { } tree)
        {
            return Describe(limit, progress => analysis.Report(progress));
        }

        if (FollowsMargin && TreeDiagram.MayReduce(analysis, tree) && TreeDiagram.Of(tree, analysis.Cancellation)?.Reduced() is { } reduced)
        {
            var result = analysis.Solve(analysis.About(reduced), this);
            var note = "The basic events were combined exactly, into one for each state of the limit states that matters.";
            return result with { Tree = tree, Notes = [note, .. result.Notes] };
        }

        if (FollowsMargin && tree.Nodes.Count(node => node is not Gate) > 1 && !LearnsCodes(analysis))
        {
            var count = (int)Math.Clamp(limit.Left / 25, 1, limit.IsCostly ? 12 : 500);
            limit = limit with { Source = BalancedTree.Measure(limit.Source, tree, count, limit.Random.NextStream()) };
        }

        var found = SolveByStates(limit with { Report = estimate => analysis.Report(estimate.ToProgress(), Done(estimate, analysis)) });
        found = analysis.Options.IsInner ? found with { Region = null } : LeafShares.Add(found, limit, tree);
        return found.ToResult(analysis.Space);
    }

    public abstract Estimate Solve(LimitFunction limit);

    public virtual Estimate SolveByStates(LimitFunction limit) => new StateSum(Split, Solve).Solve(limit);

    /// <summary>Whether the method learns a question's costly models, and so balances a tree on their surrogates, at no cost.</summary>
    protected virtual bool LearnsCodes(IQuestion question) => false;

    /// <summary>A first look at a response. By default it is a plain sample, which gives the moments and histogram too.</summary>
    protected virtual RoughCdf RoughCdf(LimitFunction response) => StateMoments.InPlaceOf(ResponseSample.Pilot(response).ToRoughCdf(), response);

    /// <summary>The distribution of a response, whose values are those of a limit with no level.</summary>
    public virtual AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report) =>
        new LevelSearch(response, RoughCdf(response), SolveByStates).Describe(report);

    /// <summary>Whether a response has states, so that a method which follows one gradient must take it level by level.</summary>
    protected static bool HasStates(LimitFunction response) => response.Space.Axes.Any(axis => axis.HasStates);

    /// <summary>For such a method. Its answers are free of noise, so each quantile is placed closely.</summary>
    protected AnalysisResult DescribeByStates(LimitFunction response, Action<AnalysisResult> report) =>
        new LevelSearch(response, RoughMixture.Of(response, Split), SolveByStates) { Tolerance = 3e-3 }.Describe(report);

    /// <summary>The variance of a sampled estimate falls in step with the work.</summary>
    private double? Done(Estimate estimate, IAnalysis analysis) => double.IsFinite(estimate.Cov) && estimate.Cov > 0
        ? Math.Max(Math.Pow((analysis.Options.TargetCov ?? UsualCov) / estimate.Cov, 2), (double)analysis.Evaluations / analysis.Options.MaxEvaluations ?? 0)
        : null;
}
