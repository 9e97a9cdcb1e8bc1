using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>Evaluates every constant, variable and model once, with each variable at its median.</summary>
internal static class Medians
{
    public static MedianValues Values(CheckedProblem problem, RunContext context, bool withCurves)
    {
        var (evaluated, named) = Evaluate(problem, context);
        using var workspace = evaluated;
        var outcomes = named.ToLookup(entry => workspace.OutcomeAt(entry.Node, 0).Failure);
        var values = outcomes[null].ToDictionary(entry => entry.Name, entry => workspace.Column(entry.Node)[0]);
        var curves = withCurves ? Curves(workspace) : [];
        return new(values, [.. workspace.Models.SelectMany(model => model.Warnings).Select(warning => warning.Text)])
        {
            Curves = curves,
            Failures = [.. from cause in outcomes
                           where cause.Key is not null
                           select $"no value for {Wording.List(cause.Select(entry => entry.Name))}: {cause.Key}"],
        };
    }

    /// <returns>The values, for the caller to dispose of, and the node of each name.</returns>
    public static (Workspace Workspace, List<(string Name, Node Node)> Named) Evaluate(CheckedProblem problem, RunContext context)
    {
        var scope = problem.Compiled.Scope;
        var named = scope.Problem.Values.Values.SelectMany(NodesOf).ToList();
        var targets = named.ConvertAll(entry => entry.Node);
        var space = problem.Compiled.SpaceOf(targets);
        return (Workspace.AtPoint(targets, space, new double[space.Axes.Count], context), named);

        IEnumerable<(string Name, Node Node)> NodesOf(Definition definition) => definition.Kind switch
        {
            DefinitionKind.Table => [],
            DefinitionKind.Model => scope.Models[definition].Present.Select(output => ($"{definition.Name}.{output.Key}", output.Value)),
            _ => [(definition.Name, scope.Nodes[definition])],
        };
    }

    /// <summary>Each damage model's size against time, at a workspace's first point.</summary>
    public static Dictionary<string, ResultTable> Curves(Workspace workspace) => new(
        from curve in workspace.Models.Select(model => model.Curve())
        where curve.Table is not null
        select KeyValuePair.Create(curve.Name, curve.Table));
}
