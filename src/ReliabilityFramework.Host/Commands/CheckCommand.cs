using System.Globalization;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class CheckCommand(ProblemLoader loader, Streams streams, ILogger<CheckCommand> logger) : ICommand
{
    private static readonly string[] Statistics = ["mean", "std", "1 %", "99 %"];

    public ExitCode Execute(CancellationToken interrupted)
    {
        if (loader.Load() is not { } problem)
        {
            return ExitCode.BadInput;
        }

        foreach (var warning in Usage.Warnings(problem))
        {
            logger.Warning(warning);
        }

        streams.Out.WriteLine(Streams.Printable($"{problem.Path}: no mistakes found."));
        using var place = new Workplace(resultsFolder: null, problem.Folder);
        var variables = Outline.Variables(problem, place.Context(threads: 1, interrupted)).ToList();
        Print(
            ["variable", "distribution", .. Statistics, "unit"],
            variables.Select(
                variable => (string[])[variable.Name, variable.Detail, .. Statistics.Select(name => Figure(variable, name)), variable.Unit ?? ""]));
        if (variables.Exists(variable => variable.Detail != "fixed" && variable.Statistics.Count < Statistics.Length))
        {
            streams.Out.WriteLine("  A figure is left out where it does not exist, its tail is too heavy to sum, or it would take a model's run.");
        }

        Print(
            ["analysis", "solver", "variables and basic events"],
            problem.Analyses.Select(plan => new[] { plan.Name, plan.Definition.SolverName, $"{plan.Space.Axes.Count}" }));
        return ExitCode.Success;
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
