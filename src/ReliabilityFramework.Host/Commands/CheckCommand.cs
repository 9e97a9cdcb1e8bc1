using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class CheckCommand(ReliabilityEngine engine, ProblemLoader loader, Arguments arguments, Streams streams, ILogger<CheckCommand> logger)
    : ICommand
{
    private static readonly string[] Statistics = ["mean", "std", "1 %", "99 %"];

    public ExitCode Execute(CancellationToken interrupted)
    {
        var study = loader.Open(engine, interrupted);
        if (arguments.Json)
        {
            var all = new JsonArray([.. engine.Catalog.Diagnostics.Concat(study.Check()).Select(ToJson)]);
            streams.Out.WriteLine(new JsonObject { ["diagnostics"] = all }.ToJsonString(new() { WriteIndented = true }));
        }
        else
        {
            logger.Show(study.Check());
            if (!study.HasErrors)
            {
                streams.Out.WriteLine(Streams.Printable($"{study.Path}: no mistakes found."));
                Print(study.Describe());
            }
        }

        return study.HasErrors ? ExitCode.BadInput : ExitCode.Success;
    }

    private static JsonObject ToJson(Diagnostic diagnostic) => new()
    {
        ["severity"] = diagnostic.Severity.ToString().ToLowerInvariant(),
        ["message"] = diagnostic.Message,
        ["file"] = diagnostic.File,
        ["line"] = diagnostic.Line,
        ["column"] = diagnostic.Column,
        ["endLine"] = diagnostic.EndLine,
        ["endColumn"] = diagnostic.EndColumn,
    };

    private void Print(StudyDescription description)
    {
        var variables = description.Variables;
        Print(
            ["variable", "distribution", .. Statistics, "unit"],
            variables.Select(
                variable => (string[])[variable.Name, variable.Detail, .. Statistics.Select(name => Figure(variable, name)), variable.Unit ?? ""]));
        if (variables.Any(variable => variable.Detail != "fixed" && variable.Statistics.Count < Statistics.Length))
        {
            streams.Out.WriteLine("  A figure is left out where it does not exist, its tail is too heavy to sum, or it would take a model's run.");
        }

        Print(
            ["analysis", "solver", "variables and basic events"],
            description.Analyses.Select(analysis => new[] { analysis.Name, analysis.Solver, $"{analysis.Axes.Count}" }));
    }

    private static string Figure(ChainLink variable, string name) =>
        variable.Statistics.TryGetValue(name, out var value) ? value.ToString("G4", CultureInfo.InvariantCulture).Replace('E', 'e') : "-";

    private void Print(string[] headings, IEnumerable<string[]> rows)
    {
        List<string[]> lines = [headings, .. rows];
        var widths = headings.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        foreach (var line in lines.Count > 1 ? lines.Prepend([]) : [])
        {
            streams.Out.WriteLine(Streams.Printable(string.Concat(line.Select((cell, column) => $"  {cell.PadRight(widths[column])}")).TrimEnd()));
        }
    }
}
