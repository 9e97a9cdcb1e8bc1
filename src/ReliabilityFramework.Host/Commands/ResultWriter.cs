using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Gives a result to each output, and says what they wrote.</summary>
internal sealed class ResultWriter(Arguments arguments, Streams streams, ILogger<ResultWriter> logger)
{
    private const int MostNamed = 4;

    /// <returns>Whether every output succeeded.</returns>
    public bool Write(IEnumerable<NamedOutput> outputs, StudyResult result, string folder, bool isIncomplete)
    {
        var target = new ResultsFolder(folder, arguments.Json ? streams.Error : streams.Out, keepEarlier: isIncomplete)
        {
            HasColour = streams.WantsColour && (arguments.Json ? streams.IsErrorLive : streams.IsOutLive),
        };
        var failures = target.Write(outputs, result);
        failures.ForEach(failure => logger.Error($"relia: error: {failure}"));
        if (target.Written.Distinct().ToList() is { Count: > 0 } written)
        {
            var more = written.Count > MostNamed ? $" and {written.Count - MostNamed} more files" : "";
            logger.Note($"Wrote {string.Join(", ", written.Take(MostNamed))}{more}");
        }

        if (target.KeptEarlier)
        {
            logger.Warning($"relia: warning: this run is incomplete, so the files directly in '{folder}' are still those of an earlier run.");
        }

        return failures.Count == 0;
    }
}
