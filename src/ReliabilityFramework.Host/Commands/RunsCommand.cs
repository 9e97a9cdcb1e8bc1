using System.Globalization;
using Microsoft.Extensions.Logging;
using nietras.SeparatedValues;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Lists, exports or clears the run store. It does not read the problem, so it works while that has a mistake.</summary>
internal sealed class RunsCommand(Arguments arguments, Streams streams, ILogger<RunsCommand> logger) : ICommand
{
    private const int FailuresShown = 20;

    public ExitCode Execute(CancellationToken interrupted)
    {
        var subject = arguments.Subject ?? "";
        var folder = arguments.ResultsFolderBeside(Directory.Exists(subject) ? Path.Combine(subject, "problem.json") : subject);
        using var store = new RunStore(folder);
        if (!File.Exists(store.Path) || !Path.Exists(subject))
        {
            var missing = Path.Exists(subject) ? $"run store {store.Path}" : $"problem '{subject}'";
            logger.Error($"relia: error: there is no {missing}. Name a problem that has run an external code, and its --out if it had one.");
            return ExitCode.BadInput;
        }

        try
        {
            Action<RunStore, string> act = arguments.Verb switch { "export" => Export, "clear" => Clear, _ => List };
            act(store, folder);
            return ExitCode.Success;
        }
        catch (StudyStoppedException stop)
        {
            logger.Error($"relia: error: {stop.Message}");
            return ExitCode.NoAnswer;
        }
    }

    /// <summary>A spreadsheet would take text that starts with one of these for a formula.</summary>
    private static string AsText(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    private static string Number(IReadOnlyDictionary<string, double> values, string name) =>
        values.TryGetValue(name, out var value) ? value.ToString("R", CultureInfo.InvariantCulture) : "";

    private void List(RunStore store, string folder)
    {
        var runs = store.All();
        var failed = runs.FindAll(run => run.Failure is not null);
        streams.Out.WriteLine(Streams.Printable($"{store.Path}: {runs.Count:N0} runs"));
        foreach (var model in runs.GroupBy(run => run.Model))
        {
            var failures = model.Count(run => run.Failure is not null);
            var last = model.Max(run => run.Finished);
            streams.Out.WriteLine(Streams.Printable($"  {model.Key}: {model.Count() - failures:N0} succeeded, {failures:N0} failed, the last on {last:u}"));
        }

        foreach (var run in failed.TakeLast(FailuresShown))
        {
            var inputs = string.Join(", ", run.Inputs.Select(input => $"{input.Key} = {Wording.Number(input.Value)}"));
            streams.Out.WriteLine(Streams.Printable($"\n{run.Model} failed on {run.Finished:u}, with {inputs}:\n  {run.Failure}"));
        }

        if (failed.Count > FailuresShown)
        {
            streams.Out.WriteLine($"\nThose are the last {FailuresShown} failures. 'relia runs export' has all.");
        }
    }

    private void Export(RunStore store, string folder)
    {
        var runs = store.All();
        var inputs = runs.SelectMany(run => run.Inputs.Keys).Distinct().ToList();
        var outputs = runs.SelectMany(run => run.Outputs.Keys).Distinct().ToList();
        using var writer = Sep.New(',').Writer(options => options with { Escape = true }).To(streams.Out, leaveOpen: true);
        foreach (var run in runs)
        {
            using var row = writer.NewRow();
            row["model"].Set(AsText(run.Model));
            row["finished"].Set(run.Finished.ToString("u", CultureInfo.InvariantCulture));
            foreach (var name in inputs)
            {
                row[$"input {name}"].Set(Number(run.Inputs, name));
            }

            foreach (var name in outputs)
            {
                row[$"output {name}"].Set(Number(run.Outputs, name));
            }

            row["failure"].Set(AsText(Streams.Printable(run.Failure ?? "")));
        }
    }

    private void Clear(RunStore store, string folder)
    {
        var count = store.All().Count;
        store.Clear();
        if (Directory.Exists(RunFolders.RunsIn(folder)))
        {
            Directory.Delete(RunFolders.RunsIn(folder), recursive: true);
        }

        logger.Note($"Removed {count:N0} runs from {store.Path}, and the folders of earlier runs.");
    }
}
