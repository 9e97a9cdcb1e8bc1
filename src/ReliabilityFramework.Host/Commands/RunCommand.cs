using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class RunCommand(ProblemLoader loader, ResultWriter writer, Arguments arguments, Streams streams, ILogger<RunCommand> logger) : ICommand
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

        loader.RehearseOutputs(problem);
        using var runs = new RunFolders(folder, problem.Folder) { KeepsAll = arguments.KeepRuns };
        using var store = arguments.NoCache ? null : new RunStore(folder) { RetriesFailed = arguments.Verb == "retry" };
        var context = new RunContext(arguments.Threads, runs, interrupted)
        {
            Store = store,
            SamplesKept = problem.Outputs.Select(output => output.Output.SamplesWanted).DefaultIfEmpty().Max(),
        };
        var progress = new ProgressLines(logger, streams);
        var result = Study.Run(problem, context, progress.Show);
        progress.Clear();
        result = result with { Problem = Outline.Of(problem, result, context) };
        var statuses = result.Analyses.Values.Select(analysis => analysis.Status).ToList();
        var isWritten = writer.Write(
            problem.Outputs, result, folder, isIncomplete: interrupted.IsCancellationRequested || statuses.Contains(AnalysisStatus.Failed));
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
}
