using System.Text.Json.Nodes;
using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>The engine gives each question a fresh solver. What one keeps in a static field, or among the study's resources, is beyond its reach.</summary>
internal static class ReuseCheck
{
    private static readonly double[] Limits = [1.5, 2.5, 1.5];

    public static void Run(ReliabilityEngine engine, string solver, object? options, long budget)
    {
        if (TwoNormals.Installed(engine, "sweep") is not { } sweep)
        {
            return;
        }

        // The options that all solvers have belong to the analysis, and the solver's own go with its name.
        var study = TwoNormals.Analysis("sweep", options: null, Limits.Length * budget);
        var inner = new JsonObject();
        foreach (var (key, value) in TwoNormals.Analysis(solver, options, Limits.Length * budget))
        {
            var isCommon = sweep.CommonInputs.Any(input => input.Path[0].Equals(key, StringComparison.OrdinalIgnoreCase));
            (isCommon ? study : inner)[key] = value?.DeepClone();
        }

        study["using"] = inner;
        study["over"] = new JsonObject { ["limit"] = new JsonArray([.. Limits.Select(limit => (JsonNode)limit)]) };
        var table = Solve(study, Limits[0]).Tables["sweep"];
        var column = table.Columns.ToList().IndexOf("probability");
        foreach (var (limit, row) in Limits.Zip(table.Rows))
        {
            var alone = Solve(TwoNormals.Analysis(solver, options, Limits.Length * budget), limit).Probability ?? double.NaN;
            var repeated = column < 0 ? double.NaN : row[column];

            // Each repeat has less of the budget left, which may change how a solver shares out its samples.
            Require.That(
                Math.Abs(repeated - alone) <= alone / 10,
                $"In a sweep the solver gives {repeated}, and alone {alone}. Keep what it learns in its own fields, and in nothing static or shared.");
        }

        AnalysisResult Solve(JsonObject analysis, double limit)
        {
            analysis["event"] = $"{TwoNormals.Sum} > limit";
            return TwoNormals.Solve(engine, TwoNormals.Problem().Constant("limit", limit), analysis);
        }
    }
}
