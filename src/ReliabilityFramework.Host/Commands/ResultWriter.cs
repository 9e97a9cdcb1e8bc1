using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Gives the outputs their terminal, and says what they wrote.</summary>
internal sealed class ResultWriter(Arguments arguments, Streams streams, ILogger<ResultWriter> logger)
{
    private const int MostNamed = 4;

    public OutputTerminal Terminal => arguments.Json
        ? new(streams.Error, streams.WantsColour && streams.IsErrorLive)
        : new(streams.Out, streams.WantsColour && streams.IsOutLive);

    /// <returns>Whether every output succeeded.</returns>
    public bool Tell(WrittenFiles written, string folder)
    {
        foreach (var failure in written.Failures)
        {
            logger.Error($"relia: error: {failure}");
        }

        if (written.Paths.Count > 0)
        {
            var more = written.Paths.Count > MostNamed ? $" and {written.Paths.Count - MostNamed} more files" : "";
            logger.Note($"Wrote {string.Join(", ", written.Paths.Take(MostNamed))}{more}");
        }

        if (written.KeptEarlier)
        {
            logger.Warning($"relia: warning: this run is incomplete, so the files directly in '{folder}' are still those of an earlier run.");
        }

        return written.Failures.Count == 0;
    }
}
