using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class RunCommand(
    ReliabilityEngine engine, ProblemLoader loader, ResultWriter writer, Arguments arguments, Streams streams, ILogger<RunCommand> logger) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        if (loader.OpenSound(engine, interrupted) is not { } study)
        {
            return ExitCode.BadInput;
        }

        if (streams.Error is JsonLines lines)
        {
            new JsonProgress(lines).Follow(study);
        }
        else
        {
            new ProgressLines(logger, streams).Follow(study);
        }

        var (result, written) = study.RunAsync(interrupted).GetAwaiter().GetResult();
        var isWritten = writer.Tell(written, arguments.ProblemResultsFolder);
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
