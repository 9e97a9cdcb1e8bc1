using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Benchmarks;

/// <summary>A limit state with a known probability of failure. The solvers' tests use these too.</summary>
internal sealed partial record BenchmarkProblem(string Name, double Probability, JsonNode Source)
{
    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        .. from entry in JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "problems", "solvers.json")))?.AsArray() ?? []
           where entry is not null
           select new BenchmarkProblem((string?)entry["name"] ?? "", (double?)entry["probability"] ?? double.NaN, entry),
    ];

    public int Dimension => (int?)Source["count"] ?? Source["variables"]?.AsObject().Count ?? 0;

    /// <summary>A long sum, written as x1^2 + … + x9^2.</summary>
    [GeneratedRegex(@"x(\d+)(\^2)? \+ … \+ x(\d+)(\^2)?")]
    private static partial Regex LongSum { get; }

    /// <summary>The problem file, with these analyses. Its event is 'failure'.</summary>
    public string ToJson(string analyses)
    {
        var variables = Source["variables"]?.ToJsonString()
            ?? $"{{ {string.Join(", ", Enumerable.Range(1, Dimension).Select(i => $"\"x{i}\": {Source["each"]?.ToJsonString()}"))} }}";
        var margin = LongSum.Replace((string?)Source["margin"] ?? "", sum =>
            string.Join(" + ", Enumerable.Range(1, Number(sum.Groups[3])).Skip(Number(sum.Groups[1]) - 1).Select(i => $"x{i}{sum.Groups[2].Value}")));
        return $$"""
            { "variables": {{variables}}, "correlations": {{Source["correlations"]?.ToJsonString() ?? "[]"}},
              "models": { "margin": "{{margin}}" }, "events": { "failure": "margin <= 0" }, "analyses": { {{analyses}} } }
            """;

        static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);
    }
}
