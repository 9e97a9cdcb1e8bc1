using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Problems.Compiling;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>An analysis that is ready to run: its solver, and only the variables and models that its event or response needs.</summary>
/// <param name="Definition">What the file says.</param>
/// <param name="Solver">The solver.</param>
/// <param name="Options">The options common to all solvers.</param>
/// <param name="Tree">The event, or null for a response.</param>
/// <param name="Targets">The margin of each node of the tree, or the response alone.</param>
/// <param name="Problem">The graph of which the targets are nodes.</param>
/// <param name="Lifetime">That of the solver, and of the objects that it is handed. It ends when the analysis has run.</param>
internal sealed record AnalysisPlan(
    AnalysisDefinition Definition,
    ISolver Solver,
    AnalysisOptions Options,
    FaultTree? Tree,
    IReadOnlyList<Node> Targets,
    CompiledProblem Problem,
    Lifetime Lifetime)
{
    /// <summary>The points of a chain that solves an analysis at each of them.</summary>
    private const long UsualNestedBudget = 50_000;

    public string Name => Definition.Name;

    /// <summary>The expressions whose values a solver asked for; null for the subject alone.</summary>
    public IReadOnlyList<Expression>? Columns { get; private init; }

    public Chain Chain { get; } = new(Targets, node => !node.IsRandom);

    public StandardSpace Space { get; } = Problem.SpaceOf(Targets);

    /// <summary>What the result must say about the way in which the question was put.</summary>
    public IEnumerable<string> Warnings =>
        from pair in Problem.Correlations?.Dropped ?? []
        where Space.Axes.Any(axis => axis.Name == pair.Partner)
        select $"'{pair.Fixed}' is set to a fixed value, so its correlation is dropped and '{pair.Partner}' keeps its whole scatter.";

    /// <summary>The solver's kind and the questions that it takes; null if it does not say.</summary>
    public SolverAttribute? Declared => Declaration.Of(Solver.GetType()).Solver;

    /// <summary>An event, a response, or neither.</summary>
    public Questions Asks => (Tree, Definition.Subject?.Text) switch
    {
        (not null, _) => Questions.Event,
        (_, null or "") => Questions.OwnInputs,
        _ => Questions.Response,
    };

    /// <summary>The event or response that the answer is about, as it was written; null if the solver works from its own inputs.</summary>
    public string? SubjectText => Asks == Questions.OwnInputs || DeclaredQuestions.IgnoresSubject(this) ? null : Definition.Subject?.Text;

    /// <summary>Whether there is anything for the solver to do.</summary>
    public bool NeedsSolver => Space.Axes.Count > 0 || Solver.TakesFixedQuestions || Asks == Questions.OwnInputs || DeclaredQuestions.IgnoresSubject(this);

    /// <returns>The plan, with a fresh solver; or null after a mistake.</returns>
    public static AnalysisPlan? Create(AnalysisDefinition definition, CompiledProblem problem, Diagnostics diagnostics)
    {
        var lifetime = new Lifetime();
        var subject = problem.Scope.Compile(definition.Subject);
        var instance = problem.Scope.Create(definition.Solver)?.Within(lifetime);
        var formulas = definition.Solver?.Formulas.Select(problem.Scope.Compile).ToList() ?? [];
        if (formulas.Prepend(subject).Contains(InvalidNode.Instance) || instance is not { Value: ISolver solver, Common: AnalysisOptions options }
            || definition.Solver is not { } setting)
        {
            lifetime.Dispose();
            return null;
        }

        var (tree, targets) = definition.IsEvent ? problem.Events.TreeOf(subject) : ((FaultTree?)null, [subject]);
        var plan = new AnalysisPlan(definition, solver, options, tree, targets, problem, lifetime);
        if (options is { Samples: null, MaxEvaluations: null } && plan.Chain.Steps.Any(step => step is NestedNode { Analysis.MakesModel: false }))
        {
            plan = plan with { Options = options with { MaxEvaluations = UsualNestedBudget } };
        }

        if (definition.Given.Count == 0)
        {
            plan.Check(diagnostics, setting);
        }
        else
        {
            // The solver's own check waits until the outer values are known.
            DeclaredQuestions.Check(plan, new LocatedMistakes(setting, diagnostics));
        }

        return plan;
    }

    public void Check(Diagnostics diagnostics, ObjectSetting setting)
    {
        try
        {
            Check(new LocatedMistakes(setting, diagnostics));
        }
        catch (Exception exception) when (!Problem.Scope.Problem.Resources.Cancellation.IsCancellationRequested)
        {
            // The check is a plugin's code, which may throw anything.
            diagnostics.Error(setting.Location, $"{setting.Title} cannot be set up: {Wording.Reason(exception)}");
        }
    }

    /// <summary>The solver's own check comes first, since it can say best what to do instead.</summary>
    public void Check(IMistakes mistakes)
    {
        if (!NeedsSolver)
        {
            return;
        }

        var own = new WatchedMistakes(mistakes);
        Solver.Check(new Question(this, context: null), own);
        if (!own.HasAny)
        {
            DeclaredQuestions.Check(this, mistakes);
        }
    }

    /// <summary>The options with other constants, which they may name. Those that a solver has set itself stay, and so does the budget.</summary>
    /// <exception cref="ArgumentException">An option has no valid value with those constants.</exception>
    public AnalysisOptions OptionsIn(CompiledProblem other)
    {
        if (Definition.Solver?.Common is not { } common || !common.Expressions.Any(option => option.Terms.OfType<ValueTerm>().Any()))
        {
            return Options;
        }

        var unbound = new BoundObject(common, new Dictionary<Expression, double>(), [], other.Scope.Problem.Resources);
        var before = (AnalysisOptions)Problem.Scope.Rebind(unbound).Create().Value;
        var after = (AnalysisOptions)other.Scope.Rebind(unbound).Create().Value;
        return Options with
        {
            Seed = Options.Seed == before.Seed ? after.Seed : Options.Seed,
            Samples = Options.Samples == before.Samples ? after.Samples : Options.Samples,
            TargetCov = Options.TargetCov == before.TargetCov ? after.TargetCov : Options.TargetCov,
            Levels = AreSame(Options.Levels, before.Levels) ? after.Levels : Options.Levels,
            Probabilities = AreSame(Options.Probabilities, before.Probabilities) ? after.Probabilities : Options.Probabilities,
        };

        static bool AreSame(IReadOnlyList<double>? a, IReadOnlyList<double>? b) => a is not null && b is not null && a.SequenceEqual(b);
    }

    /// <summary>The same plan for another node, of this graph or of another for the same problem.</summary>
    public AnalysisPlan For(Node subject, CompiledProblem problem, bool isEvent)
    {
        var (tree, targets) = isEvent ? problem.Events.TreeOf(subject) : ((FaultTree?)null, [subject]);
        return new(Definition, Solver, Options, tree, targets, problem, Lifetime);
    }

    /// <summary>The same plan for the values of some expressions, which are followed by the first again, or NaN if any is.</summary>
    public AnalysisPlan For(IReadOnlyList<Expression> columns, CompiledProblem problem)
    {
        List<Node> nodes = [.. columns.Select(problem.Scope.Compile)];
        var response = nodes.Count == 1 ? nodes[0] : problem.Scope.Graph.Apply(new(columns[0].Location, Operations.FirstIfAllAreNumbers, nodes.Count), nodes);
        var definition = Definition with { Subject = columns[0], IsEvent = false };
        return new(definition, Solver, Options, null, nodes.Count == 1 ? nodes : [.. nodes, response], problem, Lifetime) { Columns = columns };
    }

    private sealed class WatchedMistakes(IMistakes mistakes) : IMistakes
    {
        public bool HasAny { get; private set; }

        public void Add(string message, string? input = null)
        {
            HasAny = true;
            mistakes.Add(message, input);
        }

        public void AddAt(string message, FileInfo file, int line, int column)
        {
            HasAny = true;
            mistakes.AddAt(message, file, line, column);
        }

        public void Warn(string message, string? input = null) => mistakes.Warn(message, input);

        public void Note(string message) => mistakes.Note(message);
    }
}
