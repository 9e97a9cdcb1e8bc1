using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>Every value of a problem at one point, with the models' warnings and each damage model's size against time.</summary>
internal sealed record Snapshot(
    IReadOnlyList<(string Name, Outcome Outcome)> Values,
    IReadOnlyList<string> Warnings,
    IReadOnlyDictionary<string, ResultTable> Curves);

/// <summary>The two things to do with a checked problem: solve its analyses, or evaluate it once.</summary>
internal static class Study
{
    /// <summary>Runs the analyses in the file's order. After an interruption, those not yet begun are listed with no answer.</summary>
    public static StudyResult Run(Problem problem, RunContext context, Action<Progress>? progress = null)
    {
        var results = problem.Analyses.ToDictionary(plan => plan.Name, plan => DrawCheck.Run(plan, context, progress));
        Contradictions.Mark(problem.Analyses, results);
        return new(problem.Title, problem.Provenance, results.ToDictionary(result => result.Key, result => Verdict.Conclude(result.Value)));
    }

    /// <summary>Every constant, variable and model, with each variable at its median.</summary>
    public static Snapshot EvaluateAtMedians(Problem problem, RunContext context, bool withCurves = false)
    {
        var scope = problem.Compiled.Scope;
        var named = scope.Problem.Values.Values.SelectMany(NodesOf).ToList();
        var targets = named.ConvertAll(entry => entry.Node);
        var space = problem.Compiled.SpaceOf(targets);
        var workspace = Workspace.AtPoint(targets, space, new double[space.Axes.Count], context);
        var values = named.ConvertAll(entry => (entry.Name, workspace.OutcomeAt(entry.Node, 0)));
        var curves = withCurves ? Curves(workspace) : [];
        return new(values, [.. workspace.Models.SelectMany(model => model.Warnings).Select(warning => warning.Text)], curves);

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
