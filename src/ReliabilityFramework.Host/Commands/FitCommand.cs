using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Makes a problem with one fitting analysis for each family, and ranks those that suit the data.</summary>
internal sealed class FitCommand(
    PluginCatalog catalog, ResultWriter writer, Arguments arguments, Streams streams, ILogger<FitCommand> logger) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        var path = arguments.Subject ?? "";
        var folder = arguments.ResultsFolder ?? Path.ChangeExtension(path, null) + "-fit";
        if (Load(path) is not [var first, ..] problems)
        {
            return ExitCode.BadInput;
        }

        if (ResultsFolder.Probe(folder) is { } reason)
        {
            logger.Error($"relia: error: cannot write to the folder '{folder}': {reason} Choose another with --out.");
            return ExitCode.BadInput;
        }

        using var place = new Workplace(folder, first.Folder);
        var fits = problems.SelectMany(problem => Study.Run(problem, place.Context(arguments.Threads, interrupted)).Analyses)
            .OrderBy(fit => fit.Value.Status != AnalysisStatus.Converged)
            .ThenBy(fit => fit.Value.Values.GetValueOrDefault("aic", -fit.Value.Values.GetValueOrDefault("r2")))
            .ToDictionary();
        streams.Out.Write(arguments.Json ? Json(fits) : Streams.Printable(Text(fits)));
        foreach (var (family, fit) in fits)
        {
            fit.Warnings.ToList().ForEach(warning => logger.Warning($"relia: warning: {family}: {warning}"));
        }

        var title = $"Fits to '{arguments.Fit["column"]}' of {Path.GetFileName(path)}, the best first";
        var outputs = NamedOutput.Plain(catalog.Defaults.Reports, catalog, new());
        var isWritten = writer.Write(outputs, new(title, first.Provenance with { ProblemText = "" }, fits), folder, isIncomplete: false);
        return isWritten && fits.Values.First().Status == AnalysisStatus.Converged ? ExitCode.Success : ExitCode.NoAnswer;
    }

    private static Dictionary<string, double> Parameters(AnalysisResult fit) =>
        fit.Tables.GetValueOrDefault("parameters") is { Labels: { } names } table ? names.Zip(table.Rows, (name, row) => (name, row[0])).ToDictionary() : [];

    private static string Json(Dictionary<string, AnalysisResult> fits)
    {
        var all = fits.Where(fit => fit.Value.Status == AnalysisStatus.Converged).Select(fit => KeyValuePair.Create(fit.Key, (JsonNode?)new JsonObject
        {
            ["parameters"] = Numbers(Parameters(fit.Value)),
            ["values"] = Numbers(fit.Value.Values.ExceptBy(Parameters(fit.Value).Keys, value => value.Key)),
            ["variable"] = JsonNode.Parse(fit.Value.Notes[0]),
            ["warnings"] = new JsonArray([.. fit.Value.Warnings.Select(warning => (JsonNode)warning)]),
        }));
        return new JsonObject { ["fits"] = new JsonObject(all) }.ToJsonString(new() { WriteIndented = true }) + "\n";

        static JsonObject Numbers(IEnumerable<KeyValuePair<string, double>> values) =>
            new(values.Where(value => double.IsFinite(value.Value)).Select(value => KeyValuePair.Create(value.Key, (JsonNode?)value.Value)));
    }

    private static string Text(Dictionary<string, AnalysisResult> fits)
    {
        var lines = from fit in fits
                    where fit.Value.Status == AnalysisStatus.Converged
                    let figures = fit.Value.Values.ExceptBy(Parameters(fit.Value).Keys, value => value.Key)
                    select $"{fit.Key,-12} {fit.Value.Notes[0]}\n{"",-12} {string.Join("  ", figures.Select(value => $"{value.Key} {value.Value:G4}"))}\n";
        return $"The best fit comes first. Paste one under \"variables\".\n\n{string.Concat(lines)}\n";
    }

    /// <summary>A family that cannot take these data is passed over with a warning, unless none can.</summary>
    private List<CheckedProblem> Load(string path)
    {
        var reading = new Diagnostics();
        if (SourceFile.Read(path, Location.CommandLine, reading) is not { } file)
        {
            logger.Error(reading.InOrder.First().ToString());
            return [];
        }

        IEnumerable<string> families = arguments.Fit.TryGetValue("distribution", out var named) ? [named.ToLowerInvariant()]
            : arguments.Fit.ContainsKey("shape") ? ["weibull"]
            : catalog.Defaults.Families;
        var attempts = (from family in families
                        let found = new Diagnostics()
                        let source = new ProblemSource(file, Document(path, family))
                        select (Family: family, Found: found, Problem: CheckedProblem.Load(source, catalog, new(catalog.Defaults), found))).ToList();
        var problems = attempts.Select(attempt => attempt.Problem).OfType<CheckedProblem>().ToList();
        foreach (var (family, found, _) in attempts.Where(attempt => attempt.Problem is null && problems.Count > 0))
        {
            logger.Warning($"relia: warning: {family} is left out: {found.InOrder.First().Message}");
        }

        var mistakes = problems.Count > 0 ? [] : attempts.Take(1).SelectMany(attempt => attempt.Found.InOrder).ToList();
        mistakes.ForEach(mistake => logger.Error(mistake.ToString()));
        return problems;
    }

    private JsonMap Document(string path, string family)
    {
        var at = new Location(path);
        var analysis = Map(
            ("solver", new JsonText(at, catalog.Defaults.Fitter)),
            ("family", new JsonText(at, family)),
            ("data", Column("column")),
            ("censored", Column("censored")),
            ("upper", Column("upper")),
            ("method", Flag("method")),
            ("shape", Flag("shape")));
        return Map(("analyses", Map((family, analysis))));

        JsonItem? Flag(string name) => arguments.Fit.TryGetValue(name, out var value) ? new JsonText(at, value) : null;

        JsonItem? Column(string flag) => Flag(flag) is { } heading
            ? Map(("file", new JsonText(at, Path.GetFileName(path))), ("column", heading), ("sheet", Flag("sheet")), ("decimal", Flag("decimal")))
            : null;

        JsonMap Map(params (string Key, JsonItem? Value)[] members) =>
            new(at, [.. from member in members where member.Value is not null select new JsonMember(member.Key, at, member.Value)]);
    }
}
