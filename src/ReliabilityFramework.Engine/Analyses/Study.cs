using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>Every value of a problem at one point, with the models' warnings and each damage model's size against time.</summary>
internal sealed record Snapshot(
    IReadOnlyList<(string Name, Outcome Outcome)> Values,
    IReadOnlyList<string> Warnings,
    IReadOnlyDictionary<string, ResultTable> Curves)
{
    /// <summary>Each cause of failure, with the names that it leaves without a value.</summary>
    public IEnumerable<string> Failures =>
        from entry in Values
        where entry.Outcome.Failure is not null
        group entry.Name by entry.Outcome.Failure into names
        select $"no value for {Wording.List(names)}: {names.Key}";
}

/// <summary>The two things to do with a checked problem: solve its analyses, or evaluate it once.</summary>
internal static class Study
{
    /// <summary>Runs the analyses in the file's order. After an interruption, those not yet begun are listed with no answer.</summary>
    public static StudyResult Run(CheckedProblem problem, RunContext context, Action<AnalysisProgress>? progress = null)
    {
        var results = problem.Analyses.ToDictionary(plan => plan.Name, plan => DrawCheck.Run(plan, context, progress));
        Contradictions.Mark(problem.Analyses, results);
        return new(problem.Title, problem.Provenance, results.ToDictionary(result => result.Key, result => Verdict.Conclude(result.Value)));
    }

    /// <summary>The same, with all that the problem's outputs need: the samples that they ask for, and the problem's outline.</summary>
    public static StudyResult Report(CheckedProblem problem, RunContext context, Action<AnalysisProgress>? progress)
    {
        context = context with { SamplesKept = problem.Outputs.Select(output => output.Output.SamplesWanted).DefaultIfEmpty().Max() };
        var result = Run(problem, context, progress);
        return result with { Outline = Outline.Of(problem, result, context) };
    }

    /// <summary>Whether a result must not replace the files of an earlier one.</summary>
    public static bool IsIncomplete(StudyResult result, CancellationToken cancellation) =>
        cancellation.IsCancellationRequested || result.Analyses.Values.Any(analysis => analysis.Status == AnalysisStatus.Failed);

    /// <summary>Every constant, variable and model, with each variable at its median.</summary>
    public static Snapshot EvaluateAtMedians(CheckedProblem problem, RunContext context, bool withCurves = false)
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
