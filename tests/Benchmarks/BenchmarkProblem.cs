using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Benchmarks;

/// <summary>A limit state with a known probability of failure. The solvers' tests use these too.</summary>
internal sealed partial record BenchmarkProblem(string Name, double Probability, JsonNode Source)
{
    /// <summary>The usual problems of the field.</summary>
    public static IReadOnlyList<BenchmarkProblem> All { get; } = Read("solvers.json");

    /// <summary>Problems that were made to defeat solvers: hidden modes, rare states, plateaus, noise and hundreds of variables.</summary>
    public static IReadOnlyList<BenchmarkProblem> Hard { get; } = Read("hard.json");

    public int Dimension => Variables.Count();

    /// <summary>A long sum or list, written as x1^2 + … + x9^2, or as x1, …, x9.</summary>
    [GeneratedRegex(@"(?<name>[A-Za-z]+)(?<first>\d+)(?<power>\^2)?(?<between> \+ |, )…\k<between>\k<name>(?<last>\d+)(\^2)?")]
    private static partial Regex LongRow { get; }

    /// <summary>Each variable as it stands in a problem file. Like ones are given together, under a list of their names or by a count.</summary>
    private IEnumerable<string> Variables =>
        from entry in Source["variables"]?.AsObject().AsEnumerable() ?? [new($"x1, …, x{Source["count"]}", Source["each"])]
        from name in InFull(entry.Key).Split(", ")
        select $"\"{name}\": {entry.Value?.ToJsonString()}";

    /// <summary>The problem file, with these analyses. Its event is 'failure'.</summary>
    public string ToJson(string analyses)
    {
        var formulas = Source["models"]?.AsObject().AsEnumerable() ?? (Source["margin"] is { } margin ? [new("margin", margin)] : []);
        var models = formulas.Select(model => $"\"{model.Key}\": \"{InFull((string?)model.Value ?? "")}\"");
        return $$"""
            { "variables": { {{string.Join(", ", Variables)}} }, "correlations": {{Source["correlations"]?.ToJsonString() ?? "[]"}},
              "models": { {{string.Join(", ", models)}} }, "events": { "failure": "{{InFull((string?)Source["event"] ?? "margin <= 0")}}" },
              "analyses": { {{analyses}} } }
            """;
    }

    private static List<BenchmarkProblem> Read(string file) =>
    [
        .. from entry in JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "problems", file)))?.AsArray() ?? []
           where entry is not null
           select new BenchmarkProblem((string?)entry["name"] ?? "", (double?)entry["probability"] ?? double.NaN, entry),
    ];

    private static string InFull(string text) => LongRow.Replace(text, row =>
    {
        var first = int.Parse(row.Groups["first"].Value, CultureInfo.InvariantCulture);
        var last = int.Parse(row.Groups["last"].Value, CultureInfo.InvariantCulture);
        var items = Enumerable.Range(first, last - first + 1).Select(index => $"{row.Groups["name"].Value}{index}{row.Groups["power"].Value}");
        return string.Join(row.Groups["between"].Value, items);
    });
}
