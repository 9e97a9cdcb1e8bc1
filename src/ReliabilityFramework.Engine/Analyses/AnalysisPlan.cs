using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Problems.Compiling;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>An analysis that is ready to run: its solver, and only the variables and models that its event or response needs.</summary>
/// <param name="Definition">What the file says.</param>
/// <param name="Solver">The solver.</param>
/// <param name="Options">The options common to all solvers.</param>
/// <param name="Tree">The event, or null for a response.</param>
/// <param name="Targets">The margin of each node of the tree, or the response alone.</param>
/// <param name="Problem">The graph of which the targets are nodes.</param>
internal sealed record AnalysisPlan(
    AnalysisDefinition Definition,
    ISolver Solver,
    AnalysisOptions Options,
    FaultTree? Tree,
    IReadOnlyList<Node> Targets,
    CompiledProblem Problem)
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

    /// <summary>Whether there is anything for the solver to do.</summary>
    public bool NeedsSolver => Space.Axes.Count > 0 || Solver.TakesFixedQuestions;

    /// <returns>The plan, or null after a mistake.</returns>
    public static AnalysisPlan? Create(AnalysisDefinition definition, CompiledProblem problem, Diagnostics diagnostics)
    {
        var subject = problem.Scope.Compile(definition.Subject);
        var instance = problem.Scope.Create(definition.Solver);
        var formulas = definition.Solver?.Formulas.Select(problem.Scope.Compile).ToList() ?? [];
        if (formulas.Prepend(subject).Contains(InvalidNode.Instance) || instance is not { Value: ISolver solver, Common: AnalysisOptions options }
            || definition.Solver is not { } setting)
        {
            return null;
        }

        var (tree, targets) = definition.IsEvent ? problem.Events.TreeOf(subject) : ((FaultTree?)null, [subject]);
        var plan = new AnalysisPlan(definition, solver, options, tree, targets, problem);
        if (options is { Samples: null, MaxEvaluations: null } && plan.Chain.Steps.Any(step => step is InnerNode { Analysis.MakesModel: false }))
        {
            plan = plan with { Options = options with { MaxEvaluations = UsualNestedBudget } };
        }

        // An inner analysis is checked each time that its outer values are known.
        if (definition.Given.Count == 0)
        {
            plan.Check(diagnostics, setting);
        }

        return plan;
    }

    public void Check(Diagnostics diagnostics, ObjectSetting setting)
    {
        try
        {
            if (NeedsSolver)
            {
                Solver.Check(new Question(this, context: null), new LocatedMistakes(setting, diagnostics));
            }
        }
        catch (Exception exception)
        {
            // The check is a plugin's code, which may throw anything.
            diagnostics.Error(setting.Location, $"{setting.Title} cannot be set up: {Wording.Reason(exception)}");
        }
    }

    /// <summary>The same plan for another node, of this graph or of another for the same problem.</summary>
    public AnalysisPlan For(Node subject, CompiledProblem problem, bool isEvent)
    {
        var (tree, targets) = isEvent ? problem.Events.TreeOf(subject) : ((FaultTree?)null, [subject]);
        return new(Definition, Solver, Options, tree, targets, problem);
    }

    /// <summary>The same plan for the values of some expressions, which are followed by the first again, or NaN if any is.</summary>
    public AnalysisPlan For(IReadOnlyList<Expression> columns, CompiledProblem problem)
    {
        List<Node> nodes = [.. columns.Select(problem.Scope.Compile)];
        var response = nodes.Count == 1 ? nodes[0] : problem.Scope.Graph.Apply(new(columns[0].Location, Operations.FirstIfAllAreNumbers, nodes.Count), nodes);
        var definition = Definition with { Subject = columns[0], IsEvent = false };
        return new(definition, Solver, Options, null, nodes.Count == 1 ? nodes : [.. nodes, response], problem) { Columns = columns };
    }
}
