using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Opens the study that the command line names, and closes it when the command has ended.</summary>
internal sealed class ProblemLoader(Arguments arguments, ResultWriter writer, Streams streams, ILogger<ProblemLoader> logger)
{
    private Study? study;

    public Study Open(ReliabilityEngine engine, CancellationToken interrupted)
    {
        var options = new RunOptions
        {
            Assignments = arguments.Set,
            Analyses = arguments.Analyses,
            Solver = arguments.Solver,
            Seed = arguments.Seed,
            Threads = arguments.Threads,
            ResultsFolder = arguments.ProblemResultsFolder,
            UseStore = !arguments.NoCache,
            KeepRuns = arguments.KeepRuns,
            RetryFailed = arguments.Verb == "retry",
            Terminal = writer.Terminal,
        };
        study = engine.Open(Problem.FromFile(arguments.Subject ?? ""), options, interrupted);
        study.Waiting += reason =>
        {
            streams.Error.Write(streams.IsErrorLive ? ProgressLines.Erase : "");
            logger.Note($"relia: {reason}");
        };
        return study;
    }

    public void LeaveClusterJobs() => study?.LeavesClusterJobs = true;

    /// <returns>The study after showing its diagnostics, or null if it has mistakes.</returns>
    public Study? OpenSound(ReliabilityEngine engine, CancellationToken interrupted)
    {
        var opened = Open(engine, interrupted);
        logger.Show(opened.Diagnostics);
        return opened.HasErrors ? null : opened;
    }

    public void Close()
    {
        study?.Dispose();
        foreach (var fault in study?.Faults ?? [])
        {
            logger.Warning($"relia: warning: {fault}");
        }
    }
}
