using System.Text.Json.Nodes;

namespace ReliabilityFramework.Fitting;

/// <summary>One fitting analysis for each family, and a ranking of those that suit the data.</summary>
[Extension("fit", "Fit distributions to test or service data")]
internal sealed class FitCommand : IDataCommand
{
    private static readonly string[] Families = ["normal", "lognormal", "weibull", "weibull3", "gumbel", "exponential"];

    public IReadOnlyList<CommandFlag> Flags =>
    [
        new("column", "NAME", "The heading of the values", IsRequired: true),
        new("censored", "COLUMN", "A column with 1 for a survivor, 0 for a failure, and -1 for a failure before that value"),
        new("upper", "COLUMN", "A column with the upper ends, where a failure lies between two values"),
        new("distribution", "NAME", "normal, lognormal, weibull, weibull3, gumbel or exponential [default: all]"),
        new("method", "NAME", "likelihood (the default), least-squares, life-on-rank, weibayes, mean-life or first-failure"),
        new("shape", "NUMBER", "The Weibull shape that the last three methods assume"),
        new("sheet", "NAME", "The workbook's sheet"),
        new("decimal", "MARK", "point or comma, where 1,250 could be either"),
    ];

    public IReadOnlyList<(string Arguments, string Meaning)> Examples =>
    [
        ("lives.csv --column life --censored runout", "Every family, the best first"),
        ("lives.csv --column life --method weibayes --shape 4", "Few failures, and a known shape"),
    ];

    public IReadOnlyDictionary<string, string> Analyses(string file, IReadOnlyDictionary<string, string> flags)
    {
        var families = flags.ContainsKey("shape") ? ["weibull"] : Families;
        return (flags.TryGetValue("distribution", out var named) ? [named.ToLowerInvariant()] : families).ToDictionary(family => family, Analysis);

        string Analysis(string family) => Object(
            ("solver", "fit"),
            ("family", family),
            ("data", Column("column")),
            ("censored", Column("censored")),
            ("upper", Column("upper")),
            ("method", Flag("method")),
            ("shape", Flag("shape"))).ToJsonString();

        JsonNode? Flag(string name) => flags.GetValueOrDefault(name);

        JsonNode? Column(string flag) => Flag(flag) is { } heading
            ? Object(("file", Path.GetFileName(file)), ("column", heading), ("sheet", Flag("sheet")), ("decimal", Flag("decimal")))
            : null;
    }

    public CommandAnswer Present(string file, IReadOnlyDictionary<string, string> flags, IReadOnlyDictionary<string, AnalysisResult> results)
    {
        // A fit by likelihood has an information criterion, and one by least squares has R².
        var ranked = results.OrderBy(fit => fit.Value.Status != AnalysisStatus.Converged)
            .ThenBy(fit => fit.Value.Values.GetValueOrDefault("aic", -fit.Value.Values.GetValueOrDefault("r2")))
            .ToList();
        var sound = ranked.FindAll(fit => fit.Value.Status == AnalysisStatus.Converged);
        var title = $"Fits to '{flags["column"]}' of {Path.GetFileName(file)}, the best first";
        return new(title, ranked.ConvertAll(fit => fit.Key), Text(sound), Json(sound));
    }

    private static JsonObject Object(params (string Key, JsonNode? Value)[] members) =>
        new(from member in members where member.Value is not null select KeyValuePair.Create(member.Key, (JsonNode?)member.Value));

    private static Dictionary<string, double> Parameters(AnalysisResult fit) =>
        fit.Tables.GetValueOrDefault("parameters") is { Labels: { } names } table ? names.Zip(table.Rows, (name, row) => (name, row[0])).ToDictionary() : [];

    private static IEnumerable<KeyValuePair<string, double>> Figures(AnalysisResult fit) => fit.Values.ExceptBy(Parameters(fit).Keys, value => value.Key);

    private static string Json(List<KeyValuePair<string, AnalysisResult>> fits)
    {
        var all = fits.Select(fit => KeyValuePair.Create(fit.Key, (JsonNode?)new JsonObject
        {
            ["parameters"] = Numbers(Parameters(fit.Value)),
            ["values"] = Numbers(Figures(fit.Value)),
            ["variable"] = JsonNode.Parse(fit.Value.Notes[0]),
            ["warnings"] = new JsonArray([.. fit.Value.Warnings.Select(warning => (JsonNode)warning)]),
        }));
        return new JsonObject { ["fits"] = new JsonObject(all) }.ToJsonString(new() { WriteIndented = true }) + "\n";

        static JsonObject Numbers(IEnumerable<KeyValuePair<string, double>> values) =>
            new(values.Where(value => double.IsFinite(value.Value)).Select(value => KeyValuePair.Create(value.Key, (JsonNode?)value.Value)));
    }

    private static string Text(List<KeyValuePair<string, AnalysisResult>> fits)
    {
        var lines = from fit in fits
                    let figures = string.Join("  ", Figures(fit.Value).Select(value => $"{value.Key} {value.Value:G4}"))
                    select $"{fit.Key,-12} {fit.Value.Notes[0]}\n{"",-12} {figures}\n";
        return $"The best fit comes first. Paste one under \"variables\".\n\n{string.Concat(lines)}\n";
    }
}
