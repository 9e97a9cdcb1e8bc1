using ReliabilityFramework.Solvers.Responses;
using ReliabilityFramework.Solvers.Sampling.Plain;
using ReliabilityFramework.Solvers.States;
using ReliabilityFramework.Solvers.Surrogates;
using ReliabilityFramework.Solvers.Surrogates.Codes;
using ReliabilityFramework.Solvers.Systems;

namespace ReliabilityFramework.Solvers.Automatic;

/// <summary>Chooses a route by what an evaluation costs. A small 'maxEvaluations' says that it costs much, whatever kind of model it is.</summary>
[Extension("auto", "Chooses the method by the model's cost, the number of variables and the budget, and checks its answer by a second one.")]
internal sealed class Auto : LimitSolver
{
    /// <summary>With fewer evaluations, sampling cannot reach a rare event.</summary>
    private const int SmallBudget = 20_000;

    private readonly ActiveLearning learning = new();

    [Input(ActiveLearning.BatchText, Minimum = 1, Maximum = 200)]
    public int Batch
    {
        get => learning.Batch;
        set => learning.Batch = value;
    }

    [Input(Exploration.Text)]
    public bool Explore
    {
        get => learning.Explore;
        set => learning.Explore = value;
    }

    protected override bool FollowsMargin => true;

    /// <summary>Each route sees to the states itself, since plain sampling has no need to.</summary>
    protected override StateSplit Split => StateSplit.None;

    protected override double UsualCov => base.UsualCov / 2;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        ExactSolverFor(question)?.Check(question, mistakes);
        if (question.Options.Samples is null)
        {
            ActiveLearning.NoteRoute(question, mistakes);
        }

        if (Explore)
        {
            var isDear = question.Cost == EvaluationCost.External || question.Options.MaxEvaluations < SmallBudget;
            var isSmall = LearnsCodes(question) || question.Space.Axes.Count <= CostlyRoute.MostVariables;
            Exploration.Check(question, learns: isDear && isSmall && question.Options.Samples is null, mistakes);
        }
    }

    public override AnalysisResult Solve(IAnalysis analysis) => ExactSolverFor(analysis) is { } exact && analysis.Solve(analysis, exact) is var result
        ? result with { Notes = ["Every leaf is an independent event with a known probability, so 'fault-tree' was used.", .. result.Notes] }
        : base.Solve(analysis);

    public override Estimate Solve(LimitFunction limit)
    {
        if (limit.Options.Samples is not null)
        {
            return new MonteCarlo().Solve(limit).Noting("Monte Carlo was used, because 'samples' is given.");
        }

        return IsCostly(limit, solves: 1)
            ? new StateSum(ActiveLearning.SplitFor(limit), part => new CostlyRoute(part, learning).Solve()).Solve(limit)
            : new CheapRoute(limit).Solve();
    }

    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report)
    {
        var (result, route) = response switch
        {
            { Options.Samples: not null } => (new MonteCarlo().Describe(response, report), "Monte Carlo was used, because 'samples' is given."),
            _ when IsCostly(response, 2 * Cdf.PointCount(response.Options)) && (LearnsCodes(response.Question) || CostlyRoute.SuitsSurrogate(response)) =>
                (learning.Describe(response, report), "Evaluations are costly or few, so each point was found by active learning."),
            _ => (base.Describe(response, report),
                "A plain sample gave the moments and the points that it could settle. Each other point was solved as an event."),
        };
        return result with { Notes = [route, .. result.Notes] };
    }

    protected override bool LearnsCodes(IQuestion question) => CodeLearner.Suits(question);

    private static ISolver? ExactSolverFor(IQuestion question) =>
        question is { Options.Samples: null, Event: { } tree } && !tree.Nodes.Any(TreeDiagram.IsPhysical) ? question.SolverNamed("fault-tree") : null;

    private static bool IsCostly(LimitFunction limit, int solves) => limit.IsCostly || limit.Options.MaxEvaluations < (long)SmallBudget * solves;
}
