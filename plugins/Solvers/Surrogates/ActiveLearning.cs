using ReliabilityFramework.Solvers.Automatic;
using ReliabilityFramework.Solvers.Responses;
using ReliabilityFramework.Solvers.States;
using ReliabilityFramework.Solvers.Surrogates.Codes;
using ReliabilityFramework.Solvers.Surrogates.Kriging;

namespace ReliabilityFramework.Solvers.Surrogates;

[Extension("active-learning", "A Gaussian process that learns where the limit state is: tens to hundreds of evaluations, for up to about 20 variables.")]
internal sealed class ActiveLearning : LimitSolver
{
    public const int MostVariables = 30;

    public const string BatchText =
        "For a costly model, the least number of points to ask for at once; if absent, as many as its runner names, if it does";

    /// <summary>The evaluations for one probability, unless 'maxEvaluations' says otherwise.</summary>
    private const int UsualEvaluations = 300;

    /// <summary>A fit takes time with the cube of the points.</summary>
    private const int MostPoints = 600;

    /// <summary>With no more combinations, common states are learnt one by one too, since each is smooth.</summary>
    private const int FewStates = 6;

    /// <summary>What is known in each stratum, by its name. One set serves every level of a response.</summary>
    private readonly Dictionary<string, Observations> known = [];

    private int? batch;

    /// <summary>Whether a costly model has been found that cannot be learnt apart, so that the margin is learnt in its place.</summary>
    private bool hasGivenUpCodes;

    [Input(BatchText, Minimum = 1, Maximum = 200)]
    public int Batch
    {
        get => batch ?? 2;
        set => batch = value;
    }

    [Input(Exploration.Text)]
    public bool Explore { get; set; }

    /// <summary>A density that suits the last solve's rare side, and whether that is the opposite event.</summary>
    public (NormalMixture Mixture, bool IsReversed)? Density { get; private set; }

    protected override bool FollowsMargin => true;

    /// <summary>On top of the surrogates of costly models, a common state is cheap and exact already.</summary>
    public static StateSplit SplitFor(LimitFunction limit) =>
        !CodeLearner.Suits(limit.Question) && new Strata(limit.Space, StateSplit.All).List(FewStates).Count <= FewStates ? StateSplit.All : StateSplit.Rare;

    public override Estimate SolveByStates(LimitFunction limit) => new StateSum(SplitFor(limit), Solve).Solve(limit);

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        if (!CodeLearner.Suits(question))
        {
            question.RequireAtMost(MostVariables, "active-learning", mistakes);
        }

        if (Explore)
        {
            Exploration.Check(question, learns: true, mistakes);
        }

        NoteRoute(question, mistakes);
        question.RequireNoSampling("active-learning", mistakes);
    }

    /// <summary>Tells beforehand how costly models will be treated, and about how many runs that takes.</summary>
    public static void NoteRoute(IQuestion question, IMistakes mistakes)
    {
        if (question.Cost != EvaluationCost.External)
        {
            return;
        }

        var counts = question.CostlyModels.Select(model => (model.Name, Inputs: model.Inputs.Count(input => input.IsRandom)));
        var each = from model in counts
                   let start = CodeSurrogate.StartSize(model.Inputs)
                   select $"'{model.Name}' over its {model.Inputs} random inputs, in about {start + 4} to {3 * start} runs if it is smooth";
        mistakes.Note(CodeLearner.Suits(question) ? $"this will learn {string.Join("; and ", each)}. Stored runs count towards that."
            : question.Space.Axes.Count <= CostlyRoute.MostVariables ? "this will learn the margin as a whole, in tens to hundreds of runs."
            : "the random inputs are too many for a surrogate, so this will sample, in up to some thousand runs.");
    }

    /// <summary>The answer on surrogates of the costly models; null if the question has none that can be learnt apart.</summary>
    public Estimate? SolveByCodes(LimitFunction limit)
    {
        if (Started(limit) is not { } learner)
        {
            return null;
        }

        var estimate = learner.Run();
        Density = learner.Density;
        var runs = learner.Codes.Select(code => $"'{code.Model.Name}' from {code.Runs.Count} runs");
        return estimate.Noting($"A Gaussian process learnt {string.Join(", and ", runs)}. All else was computed exactly on top of that.");
    }

    public override Estimate Solve(LimitFunction limit) => SolveByCodes(limit) ?? SolveByMargin(limit);

    public Estimate SolveByMargin(LimitFunction limit)
    {
        var data = DataOf(limit);
        limit = WithModesApart(limit).Allowed(Math.Min(limit.Options.MaxEvaluations ?? UsualEvaluations, Math.Max(0, MostPoints - data.Count)));
        var exploration = ExplorationOf(limit);
        StartIfNew(limit);

        // The rare side is the one that the origin, the first point, is not on. With many variables that can mislead.
        var failsAtOrigin = data.Points is [var first, ..] && first.Norm() == 0 && limit.MarginOf(data.Values[0]) < 0;
        return failsAtOrigin && Learn(limit, exploration, isReversed: true) is not { Probability: > 0.6 } and var opposite
            ? opposite.Complement()
            : Learn(limit, exploration, isReversed: false);
    }

    protected override bool LearnsCodes(IQuestion question) => CodeLearner.Suits(question);

    /// <summary>The distribution of a surrogate of the whole response, after the points that were chosen for its levels.</summary>
    protected override RoughCdf RoughCdf(LimitFunction response)
    {
        if (Started(response) is { } learner)
        {
            var cheap = learner.Cheap(evaluations: 500_000);
            return StateMoments.InPlaceOf(ResponseSample.Pilot(cheap).ToRoughCdf(), cheap) with { Sample = null };
        }

        var data = DataOf(response);
        StartIfNew(response);
        var model = new MarginModel(response.Dimension);
        var median = data.Values.Where(double.IsFinite).Order().ElementAtOrDefault(data.Values.Count / 2);
        if (data.Points.Count < response.Dimension + 3 || model.Fit(data.Points, [.. data.Values.Select(value => value - median)]) is not { } process)
        {
            return new([], median);
        }

        var surrogate = response.OnSurrogate(point => median + model.ToMargin(process.Mean(point)), 1, 500_000);
        return ResponseSample.Pilot(surrogate).ToRoughCdf() with { Sample = null };
    }

    /// <summary>A surrogate's probability is good to some per cent, so a quantile is not chased closer than that.</summary>
    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report)
    {
        var isByStates = HasStates(response) && Started(response) is null;
        var rough = isByStates ? RoughMixture.Of(response, SplitFor(response)) : RoughCdf(response);
        var result = new LevelSearch(response, rough, SolveByStates) { Tolerance = 0.15, SharesBudget = false }.Describe(report);
        if (isByStates)
        {
            return result;
        }

        var learnt = RoughCdf(response);
        var tables = new Dictionary<string, ResultTable>(result.Tables);
        if (learnt.Histogram is { } histogram)
        {
            tables["histogram"] = histogram;
        }

        return result with { Values = learnt.Moments, Tables = tables, Notes = ["The moments and the histogram are those of the surrogate."] };
    }

    /// <summary>Each mode within a min or max is smooth where the margin has kinks, and one that never decides near the medians is seen too.</summary>
    private static LimitFunction WithModesApart(LimitFunction limit) =>
        limit is { Question.Event: not null, Opened.Value: { } opened } && opened.Tree.Nodes.Count(node => node is not Gate) <= Observations.MostLeaves
            ? limit with { Source = new BalancedTree(opened.Source, opened.Tree, [.. opened.Tree.Nodes.Select(_ => 1.0)]) }
            : limit;

    private Exploration? ExplorationOf(LimitFunction limit) => Explore && limit.Question.Event is not null ? new(limit) : null;

    private Estimate Learn(LimitFunction limit, Exploration? exploration, bool isReversed)
    {
        var learner = new Learner(isReversed ? limit.Reversed : limit, DataOf(limit), Batch) { Exploration = exploration };
        var estimate = learner.Run();
        Density = (learner.Density, isReversed);
        return estimate;
    }

    private CodeLearner? Started(LimitFunction limit)
    {
        if (hasGivenUpCodes || !limit.IsCostly || !CodeLearner.Suits(limit.Question) || limit.Question is not IAnalysis { Emulation: { } emulation })
        {
            return null;
        }

        var allowed = limit.Allowed(Math.Min(limit.Options.MaxEvaluations ?? UsualEvaluations, MostPoints));
        var learner = new CodeLearner(allowed, emulation, batch) { Exploration = ExplorationOf(allowed) };
        hasGivenUpCodes = !learner.TryStart() && limit.Left > 0;
        return hasGivenUpCodes ? null : learner;
    }

    private Observations DataOf(LimitFunction limit)
    {
        var stratum = (limit.Space as StratumSpace)?.Stratum.Name ?? "";
        return known.TryGetValue(stratum, out var data) ? data : known[stratum] = new();
    }

    private void StartIfNew(LimitFunction limit)
    {
        if (DataOf(limit) is { Count: 0 } data)
        {
            data.Start(limit);
        }
    }
}
