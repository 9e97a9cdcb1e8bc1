using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>Progress as one line that is rewritten on a terminal. Elsewhere it is a new line now and then, and less often as a study goes on.</summary>
internal sealed class ProgressLines(ILogger logger, Streams streams)
{
    public const string Erase = "\r\u001b[K";

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double nextAt = streams.IsErrorLive ? 0.5 : 2;
    private (string Name, double Start) current = ("", 0);
    private double lastEnd;
    private bool isShown;

    public void Follow(Study study)
    {
        study.Progressed += Show;
        study.AnalysisFinished += (_, _) => Clear();
    }

    public void Show(AnalysisProgress progress)
    {
        var now = clock.Elapsed.TotalSeconds;
        current = progress.Analysis == current.Name ? current : (progress.Analysis, current.Name.Length == 0 ? 0 : now);
        if (now < nextAt || !logger.IsEnabled(LogLevel.Information))
        {
            return;
        }

        nextAt = now + (streams.IsErrorLive ? 0.25 : Math.Clamp(now / 4, 2, 60));

        // Early guesses at the end are wild, so one is shown only if the one before agrees.
        var seconds = now - current.Start;
        var end = progress.Done is > 0 and < 1 and var part ? seconds / part : 0;
        var isSettled = end < 1.5 * lastEnd && lastEnd < 1.5 * end;
        var line = Line(progress, seconds, isSettled ? end - seconds : null);
        lastEnd = end;
        if (streams.IsErrorLive)
        {
            // A line that wrapped could not be erased.
            streams.Error.Write(Erase + string.Concat(Streams.Printable(line).Replace('\n', ' ').Take(Math.Max(Console.WindowWidth, 80) - 1)));
            isShown = true;
        }
        else
        {
            logger.Note(line);
        }
    }

    public void Clear()
    {
        streams.Error.Write(isShown ? Erase : "");
        isShown = false;
    }

    private static string Line(AnalysisProgress progress, double seconds, double? secondsLeft)
    {
        var done = progress.ExternalRuns > 0 ? $"{progress.ExternalRuns:N0} runs" : $"{progress.Evaluations:N0} evaluations";
        var estimate = progress.Estimate?.Probability is > 0 and var probability ? $", P ≈ {probability:0.0#e+0}" : "";
        var left = secondsLeft is { } rest ? $", about {Duration(rest)} left" : "";
        return $"{progress.Analysis}: {done} after {Duration(seconds)}{estimate}{left}";
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{Math.Max(seconds, 1):0} s",
        < 90 * 60 => $"{seconds / 60:0} min",
        < 48 * 3600 => $"{seconds / 3600:0.#} h",
        _ => $"{seconds / 86400:N0} days",
    };
}
