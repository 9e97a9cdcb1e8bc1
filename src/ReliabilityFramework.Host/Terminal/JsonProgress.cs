using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>A study's events for a program that has started this one.</summary>
internal sealed class JsonProgress(JsonLines lines)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.2);

    private readonly Stopwatch clock = new();
    private TimeSpan nextAt;

    public void Follow(Study study)
    {
        study.AnalysisStarted += Started;
        study.Progressed += Progressed;
        study.AnalysisFinished += Finished;
    }

    /// <summary>JSON has no infinity or NaN.</summary>
    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private void Started(string analysis)
    {
        clock.Restart();
        nextAt = TimeSpan.Zero;
        lines.Event(new() { ["event"] = "started", ["analysis"] = analysis });
    }

    private void Progressed(AnalysisProgress progress)
    {
        if (clock.Elapsed < nextAt)
        {
            return;
        }

        nextAt = clock.Elapsed + Pause;
        lines.Event(new()
        {
            ["event"] = "progress",
            ["analysis"] = progress.Analysis,
            ["evaluations"] = progress.Evaluations,
            ["externalRuns"] = progress.ExternalRuns,
            ["probability"] = Finite(progress.Estimate?.Probability),
            ["done"] = Finite(progress.Done),
            ["seconds"] = clock.Elapsed.TotalSeconds,
        });
    }

    private void Finished(string analysis, AnalysisResult result) => lines.Event(new JsonObject
    {
        ["event"] = "finished",
        ["analysis"] = analysis,
        ["status"] = JsonNamingPolicy.KebabCaseLower.ConvertName(result.Status.ToString()),
        ["evaluations"] = result.Evaluations,
        ["probability"] = Finite(result.Probability),
        ["seconds"] = result.Seconds,
    });
}
