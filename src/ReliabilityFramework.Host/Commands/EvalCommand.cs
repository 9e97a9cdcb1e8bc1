using Microsoft.Extensions.Logging;
using Newtonsoft.Json;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class EvalCommand(ProblemLoader loader, Arguments arguments, Streams streams, ILogger<EvalCommand> logger) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        if (loader.Load() is not { } problem)
        {
            return ExitCode.BadInput;
        }

        try
        {
            // This is how a wrapper is tried out, so a failed run is made again, and one whose folder is wanted is made afresh.
            using var place = new Workplace(arguments.ResultsFolderBeside(problem.Path), problem.Folder)
            {
                KeepsAllRuns = arguments.KeepRuns,
                HasStore = !arguments.NoCache && !arguments.KeepRuns,
                RetriesFailed = true,
            };
            var snapshot = Study.EvaluateAtMedians(problem, place.Context(arguments.Threads, interrupted), withCurves: arguments.Json);
            Print(snapshot);
            foreach (var warning in snapshot.Warnings)
            {
                logger.Warning($"relia: warning: {warning}.");
            }

            var failures = snapshot.Failures.ToList();
            failures.ForEach(failure => logger.Error($"relia: error: {failure}"));
            return failures.Count == 0 ? ExitCode.Success : ExitCode.NoAnswer;
        }
        catch (StudyStoppedException stop)
        {
            logger.Error($"relia: error: {stop.Message}");
            return ExitCode.NoAnswer;
        }
    }

    private void Print(Snapshot snapshot)
    {
        var values = snapshot.Values.Where(entry => entry.Outcome.Failure is null).Select(entry => (entry.Name, entry.Outcome.Value)).ToList();
        if (arguments.Json)
        {
            // The library writes an infinite number as the string "Infinity", as result.json has it.
            var tables = snapshot.Curves.ToDictionary(curve => curve.Key, curve => new { columns = curve.Value.Columns, rows = curve.Value.Rows });
            streams.Out.WriteLine(
                JsonConvert.SerializeObject(new { values = values.ToDictionary(), tables, warnings = snapshot.Warnings }, Formatting.Indented));
            return;
        }

        var width = values.Select(entry => entry.Name.Length).DefaultIfEmpty().Max();
        foreach (var (name, value) in values)
        {
            streams.Out.WriteLine(Streams.Printable($"{name.PadRight(width)}  {Wording.Number(value)}"));
        }
    }
}
