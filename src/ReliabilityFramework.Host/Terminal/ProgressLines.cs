using System.Diagnostics;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>A line of progress now and then: first after two seconds, and less often as a study goes on.</summary>
internal sealed class ProgressLines(ILogger logger)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double nextAt = 2;

    public void Show(Progress progress)
    {
        var seconds = clock.Elapsed.TotalSeconds;
        if (seconds < nextAt)
        {
            return;
        }

        nextAt = seconds + Math.Clamp(seconds / 4, 2, 60);
        var done = progress.ExternalRuns > 0 ? $"{progress.ExternalRuns:N0} runs" : $"{progress.Evaluations:N0} evaluations";
        var estimate = progress.Estimate?.Probability is > 0 and var probability ? $", probability about {probability:0.0#e+0}" : "";
        logger.Note($"{progress.Analysis}: {done} after {seconds:0} s{estimate}");
    }
}
