using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class RunCommand(ProblemLoader loader, Arguments arguments, Streams streams, ILogger<RunCommand> logger) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        if (loader.Load() is not { } problem)
        {
            return ExitCode.BadInput;
        }

        if (problem.Analyses.Count == 0)
        {
            logger.Error($"{problem.Path}:1:1: error: there is nothing to solve. Add 'events' or 'analyses', or use 'relia eval' for the models' values.");
            return ExitCode.BadInput;
        }

        var folder = arguments.ResultsFolderBeside(problem.Path);
        if (ResultsFolder.Probe(folder) is { } reason)
        {
            logger.Error($"relia: error: cannot write to the results folder '{folder}': {reason} Choose another with --out.");
            return ExitCode.BadInput;
        }

        using var runs = new RunFolders(folder, problem.Folder) { KeepsAll = arguments.KeepRuns };
        using var store = arguments.NoCache ? null : new RunStore(folder) { RetriesFailed = arguments.Verb == "retry" };
        var result = Study.Run(problem, new(arguments.Threads, runs, interrupted) { Store = store }, new ProgressLines(logger).Show);
        var statuses = result.Analyses.Values.Select(analysis => analysis.Status).ToList();
        var isWritten = Write(problem, result, folder, isIncomplete: interrupted.IsCancellationRequested || statuses.Contains(AnalysisStatus.Failed));
        if (arguments.Json)
        {
            streams.Out.Write(result.ToJson());
        }

        foreach (var (name, _) in result.Analyses.Where(analysis => analysis.Value.Status != AnalysisStatus.Converged))
        {
            logger.Warning($"relia: warning: the analysis '{name}' has no answer to rely on.");
        }

        return isWritten && statuses.TrueForAll(status => status == AnalysisStatus.Converged) ? ExitCode.Success : ExitCode.NoAnswer;
    }

    /// <returns>Whether every output succeeded.</returns>
    private bool Write(Problem problem, StudyResult result, string folder, bool isIncomplete)
    {
        var target = new ResultsFolder(folder, arguments.Json ? streams.Error : streams.Out, keepEarlier: isIncomplete);
        var isWritten = true;
        foreach (var (title, output) in problem.Outputs)
        {
            try
            {
                output.Write(result, target);
            }
            catch (Exception exception)
            {
                // One output's failure must not cost the others.
                logger.Error($"relia: error: the output {title} failed: {Wording.Reason(exception)}");
                isWritten = false;
            }
        }

        foreach (var path in target.Written)
        {
            logger.Note($"Wrote {path}");
        }

        if (target.KeptEarlier)
        {
            logger.Warning($"relia: warning: this run is incomplete, so the files directly in '{folder}' are still those of an earlier run.");
        }

        return isWritten;
    }
}
