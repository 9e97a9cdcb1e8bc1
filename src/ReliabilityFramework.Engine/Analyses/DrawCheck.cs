using System.Collections.Concurrent;
using ReliabilityFramework.Engine.Evaluation;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A posterior is a finite list of draws, whose error no solver sees. So a probability over one is found again from fewer of them.</summary>
internal static class DrawCheck
{
    private const double LargestRatio = 1.25;

    public static AnalysisResult Run(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress)
    {
        var used = new ConcurrentDictionary<string, bool>();
        var runs = 0;
        var watched = context with { DrawsUsed = name => used[name] = true };
        var result = Analysis.Run(plan, watched, step =>
        {
            runs |= Math.Sign(step.ExternalRuns);
            progress?.Invoke(step);
        });
        if (used.Keys.Min(StringComparer.Ordinal) is not { } posterior || result is not { Status: AnalysisStatus.Converged, Probability: { } probability })
        {
            return result;
        }

        if (runs > 0 || plan.Chain.Cost == EvaluationCost.External)
        {
            return result with { Warnings = [.. result.Warnings, $"The interval does not allow for the finite number of draws in '{posterior}'."] };
        }

        var rough = Analysis.Run(plan, context with { IsRough = true, SamplesKept = 0 });
        var (lower, upper) = rough.Interval ?? new(rough.Probability ?? 0, rough.Probability ?? 0);
        var isSteady = rough.Probability > 0 && probability <= LargestRatio * upper && probability >= lower / LargestRatio;
        var doubt = $"This rests on the few outermost draws of '{posterior}', and the truth may be far larger. Raise the 'samples' of that analysis.";
        return isSteady ? result : result with { Status = AnalysisStatus.NotConverged, Interval = null, Warnings = [doubt, .. result.Warnings] };
    }
}
