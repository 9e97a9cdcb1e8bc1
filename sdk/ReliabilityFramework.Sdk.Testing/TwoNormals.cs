using System.Text.Json;
using System.Text.Json.Nodes;
using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>What the problems of the solver checks have in common.</summary>
internal static class TwoNormals
{
    /// <summary>A standard normal too, since 0.6² + 0.8² = 1.</summary>
    public const string Sum = "(0.6 * x + 0.8 * y)";

    /// <summary>The standard normal variables x and y.</summary>
    public static Problem Problem()
    {
        var normal = new { distribution = "normal", mean = 0, std = 1 };
        return new Problem().Variable("x", normal).Variable("y", normal);
    }

    public static JsonObject Analysis(string solver, object? options, long budget)
    {
        var analysis = JsonSerializer.SerializeToNode(options)?.AsObject() ?? [];
        analysis["solver"] = solver;
        analysis["maxEvaluations"] = budget;
        return analysis;
    }

    public static ExtensionDescription? Installed(ReliabilityEngine engine, string solver) => engine.Catalog.Extensions().LastOrDefault(
        extension => extension.Name.Equals(solver, StringComparison.OrdinalIgnoreCase) && extension.Type.IsAssignableTo(typeof(ISolver)));

    public static AnalysisResult Solve(ReliabilityEngine engine, Problem problem, JsonObject analysis) =>
        engine.RunAsync(problem.Analysis("check", analysis), new() { Threads = 2 }).GetAwaiter().GetResult().Analyses["check"];
}
