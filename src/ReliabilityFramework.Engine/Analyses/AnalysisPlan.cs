using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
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
/// <param name="Space">The standard normal space.</param>
internal sealed record AnalysisPlan(
    AnalysisDefinition Definition,
    ISolver Solver,
    AnalysisOptions Options,
    FaultTree? Tree,
    IReadOnlyList<Node> Targets,
    StandardSpace Space)
{
    public string Name => Definition.Name;

    public Chain Chain { get; } = new(Targets, node => !node.IsRandom);

    /// <summary>What the result must say about the way in which the question was put.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <returns>The plan, or null after a mistake.</returns>
    public static AnalysisPlan? Create(AnalysisDefinition definition, CompiledProblem problem, Diagnostics diagnostics)
    {
        var subject = problem.Scope.Compile(definition.Subject);
        var instance = problem.Scope.Create(definition.Solver);
        if (subject is InvalidNode || instance is not { Value: ISolver solver, Companion: AnalysisOptions options } || definition.Solver is not { } setting)
        {
            return null;
        }

        var (tree, targets) = definition.IsEvent ? problem.Events.TreeOf(subject) : ((FaultTree?)null, [subject]);
        var space = problem.SpaceOf(targets);
        var plan = new AnalysisPlan(definition, solver, options, tree, targets, space)
        {
            Warnings =
            [
                .. from pair in problem.Correlations?.Dropped ?? []
                   where space.Axes.Any(axis => axis.Name == pair.Partner)
                   select $"'{pair.Fixed}' is set to a fixed value, so its correlation is dropped and '{pair.Partner}' keeps its whole scatter.",
            ],
        };
        try
        {
            if (plan.Space.Axes.Count > 0)
            {
                solver.Check(new Question(plan, context: null), new LocatedMistakes(setting, diagnostics));
            }
        }
        catch (Exception exception)
        {
            // The check is a plugin's code, which may throw anything.
            diagnostics.Error(setting.Location, $"{setting.Title} cannot be set up: {Wording.Reason(exception)}");
        }

        return plan;
    }
}
