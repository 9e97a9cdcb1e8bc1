using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;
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
        using var place = new Workplace(folder, problem.Folder)
        {
            KeepsAllRuns = arguments.KeepRuns,
            HasStore = !arguments.NoCache,
            RetriesFailed = arguments.Verb == "retry",
        };
        var progress = new ProgressLines(logger, streams);
        var result = Study.Report(problem, place.Context(arguments.Threads, interrupted), progress.Show);
        progress.Clear();

        var isWritten = writer.Write(problem.Outputs, result, folder, Study.IsIncomplete(result, interrupted));
        if (arguments.Json)
        {
            streams.Out.Write(result.ToJson());
        }

        foreach (var (name, _) in result.Analyses.Where(analysis => analysis.Value.Status != AnalysisStatus.Converged))
        {
            logger.Warning($"relia: warning: the analysis '{name}' has no answer to rely on.");
        }

        return isWritten && result.Analyses.Values.All(analysis => analysis.Status == AnalysisStatus.Converged) ? ExitCode.Success : ExitCode.NoAnswer;
    }
}
