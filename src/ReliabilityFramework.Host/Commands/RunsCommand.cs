using System.Globalization;
using Microsoft.Extensions.Logging;
using nietras.SeparatedValues;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Lists, exports or clears the run store. It does not read the problem, so it works while that has a mistake.</summary>
internal sealed class RunsCommand(ReliabilityEngine engine, Arguments arguments, Streams streams, ILogger<RunsCommand> logger) : ICommand
{
    private const int FailuresShown = 20;
    private const int RunsInAPage = 50_000;

    public ExitCode Execute(CancellationToken interrupted)
    {
        var subject = arguments.Subject ?? "";
        using var store = engine.OpenStoredRuns(arguments.ProblemResultsFolder);
        if (!store.Exists || !Path.Exists(subject))
        {
            var missing = Path.Exists(subject) ? $"run store {store.Path}" : $"problem '{subject}'";
            logger.Error($"relia: error: there is no {missing}. Name a problem that has run an external code, and its --out if it had one.");
            return ExitCode.BadInput;
        }

        Action<StoredRuns> act = arguments.Verb switch { "export" => Export, "clear" => Clear, _ => List };
        act(store);
        return ExitCode.Success;
    }

    private static long CountIn(StoredRuns store) => store.Counts().Sum(model => model.Succeeded + model.Failed);

    private static IEnumerable<StoredRun> AllIn(StoredRuns store, long count) =>
        Enumerable.Range(0, (int)((count + RunsInAPage - 1) / RunsInAPage)).Select(page => (long)page * RunsInAPage)
            .SelectMany(skip => store.Page(skip, (int)Math.Min(RunsInAPage, count - skip)));

    /// <summary>A spreadsheet would take text that starts with one of these for a formula.</summary>
    private static string AsText(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    private static string Number(IReadOnlyDictionary<string, double> values, string name) =>
        values.TryGetValue(name, out var value) ? value.ToString("R", CultureInfo.InvariantCulture) : "";

    private void List(StoredRuns store)
    {
        var counts = store.Counts();
        streams.Out.WriteLine(Streams.Printable($"{store.Path}: {CountIn(store):N0} runs"));
        foreach (var (model, succeeded, failures, last) in counts)
        {
            streams.Out.WriteLine(Streams.Printable($"  {model}: {succeeded:N0} succeeded, {failures:N0} failed, the last on {last:u}"));
        }

        var failed = counts.Sum(model => model.Failed);
        foreach (var run in store.Page(Math.Max(0, failed - FailuresShown), FailuresShown, failedOnly: true))
        {
            var inputs = string.Join(", ", run.Inputs.Select(input => $"{input.Key} = {Wording.Number(input.Value)}"));
            streams.Out.WriteLine(Streams.Printable($"\n{run.Model} failed on {run.Finished:u}, with {inputs}:\n  {run.Failure}"));
        }

        if (failed > FailuresShown)
        {
            streams.Out.WriteLine($"\nThose are the last {FailuresShown} failures. 'relia runs export' has all.");
        }
    }

    private void Export(StoredRuns store)
    {
        var runs = AllIn(store, CountIn(store));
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

    private void Clear(StoredRuns store)
    {
        var count = CountIn(store);
        store.Clear();
        logger.Note($"Removed {count:N0} runs from {store.Path}, and the folders of earlier runs.");
    }
}
