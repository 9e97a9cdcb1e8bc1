using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>The two things to do with a checked problem: solve its analyses, or evaluate it once.</summary>
internal static class Study
{
    /// <summary>Runs the analyses in the file's order. After an interruption, those not yet begun are listed with no answer.</summary>
    public static StudyResult Run(Problem problem, RunContext context, Action<Progress>? progress = null) =>
        new(problem.Title, problem.Provenance, problem.Analyses.ToDictionary(plan => plan.Name, plan => Analysis.Run(plan, context, progress)));

    /// <summary>Every constant, variable and model, with each variable at its median.</summary>
    public static IReadOnlyList<(string Name, Outcome Outcome)> EvaluateAtMedians(Problem problem, RunContext context)
    {
        var scope = problem.Compiled.Scope;
        var named = scope.Problem.Values.Values.SelectMany(NodesOf).ToList();
        var targets = named.ConvertAll(entry => entry.Node);
        var space = problem.Compiled.SpaceOf(targets);
        var outcomes = Workspace.EvaluateOnce(targets, space, new double[space.Axes.Count], context);
        return named.ConvertAll(entry => (entry.Name, outcomes[entry.Node]));

        IEnumerable<(string Name, Node Node)> NodesOf(Definition definition) => definition.Kind switch
        {
            DefinitionKind.Table => [],
            DefinitionKind.Model => scope.Models[definition].Present.Select(output => ($"{definition.Name}.{output.Key}", output.Value)),
            _ => [(definition.Name, scope.Nodes[definition])],
        };
    }
}
