using System.Collections.Concurrent;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A posterior is a finite list of draws, whose error no solver sees. So a probability over one is found again from fewer of them.</summary>
internal static class DrawCheck
{
    private const double LargestRatio = 1.25;

    public static AnalysisResult Run(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress) =>
        Verdict.Conclude(RunAndCheck(plan, context, progress));

    private static AnalysisResult RunAndCheck(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress)
    {
        var used = new ConcurrentDictionary<string, bool>();
        var hasCostlyRuns = plan.Chain.Cost == EvaluationCost.External;
        var watched = context with { DrawsUsed = name => used[name] = true };
        var result = RunOnce(plan, watched, step =>
        {
            hasCostlyRuns |= step.ExternalRuns > 0;
            progress?.Invoke(step);
        });
        if (used.Keys.Min(StringComparer.Ordinal) is not { } posterior || result is not { Status: AnalysisStatus.Converged, Probability: { } probability })
        {
            return result;
        }

        if (hasCostlyRuns)
        {
            return result with { Warnings = [.. result.Warnings, $"The interval does not allow for the finite number of draws in '{posterior}'."] };
        }

        var rough = RunOnce(plan, context with { IsRough = true, SamplesKept = 0 }, progress: null);
        var (lower, upper) = rough.Interval ?? new(rough.Probability ?? 0, rough.Probability ?? 0);
        var isSteady = rough.Probability > 0 && probability <= LargestRatio * upper && probability >= lower / LargestRatio;
        var doubt = $"This rests on the few outermost draws of '{posterior}', and the truth may be far larger. Raise the 'samples' of that analysis.";
        return isSteady ? result : result with { Status = AnalysisStatus.NotConverged, Interval = null, Warnings = [doubt, .. result.Warnings] };
    }

    /// <summary>The solver that checked the question answers it the first time. Each later run has a fresh one.</summary>
    private static AnalysisResult RunOnce(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress)
    {
        if (plan.Lifetime.TryClaim())
        {
            return Analysis.Run(plan, context, progress);
        }

        try
        {
            var diagnostics = new Diagnostics();
            var fresh = AnalysisPlan.Create(plan.Definition, plan.Problem, diagnostics);
            return fresh is null || diagnostics.HasErrors ? Verdict.Refused(diagnostics) : Analysis.Run(fresh, context, progress);
        }
        catch (Exception) when (context.Cancellation.IsCancellationRequested)
        {
            return new() { Status = AnalysisStatus.NotConverged, Solver = plan.Definition.SolverName, Warnings = [Verdict.Interrupted] };
        }
    }
}
