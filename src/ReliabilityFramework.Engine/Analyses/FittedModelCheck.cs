using System.Collections.Concurrent;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>
/// A surrogate has an error, and a posterior is a finite list of draws. No solver sees either. So an answer over such a model is found
/// again with each of the model's stand-ins, and is withheld if that changes it.
/// </summary>
internal static class FittedModelCheck
{
    // The factors by which fewer draws, and a rival, may change a probability.
    private const double LargestRatioOfDraws = 1.25;
    private const double LargestRatioOfRival = 1.5;

    /// <summary>Solves one of the problem's own analyses.</summary>
    public static AnalysisResult Run(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress) =>
        Verdict.Conclude(Run(plan, context, progress, (options, within, shown) => RunFresh(plan, options, within, shown)));

    /// <param name="plan">The question.</param>
    /// <param name="context">Where to solve it.</param>
    /// <param name="progress">Is told of the first solution's progress.</param>
    /// <param name="solve">Solves it with a fresh solver, and with these options.</param>
    public static AnalysisResult Run(
        AnalysisPlan plan,
        RunContext context,
        Action<AnalysisProgress>? progress,
        Func<AnalysisOptions, RunContext, Action<AnalysisProgress>?, AnalysisResult> solve)
    {
        var used = new ConcurrentDictionary<string, IFittedModel>();
        var hasCostlyRuns = plan.Chain.Cost == EvaluationCost.External;
        var result = solve(plan.Options, context with { FittedUsed = (name, model) => used[name] = model }, step =>
        {
            hasCostlyRuns |= step.ExternalRuns > 0;
            progress?.Invoke(step);
        });
        if (used.IsEmpty || result.Status != AnalysisStatus.Converged || Claims(result, plan) is not [_, ..] claims)
        {
            return result;
        }

        var options = result.Probability is null ? plan.Options with { Probabilities = null, Levels = claims.ConvertAll(claim => claim.Level) } : plan.Options;
        foreach (var standIn in used.OrderBy(model => model.Key, StringComparer.Ordinal).SelectMany(model => StandIns(model.Key, model.Value)))
        {
            if (hasCostlyRuns)
            {
                var source = standIn.IsRough ? "the finite number of draws in" : "the error of";
                result = result with { Warnings = [.. result.Warnings.Union([$"The answer does not allow for {source} '{standIn.Analysis}'."])] };
                continue;
            }

            var again = solve(options, context with { StandIn = standIn, FittedUsed = null, SamplesKept = 0 }, null);
            if (claims.Select(claim => Doubt(claim, again, standIn)).FirstOrDefault(doubt => doubt is not null) is { } found)
            {
                return result with { Status = AnalysisStatus.NotConverged, Interval = null, Warnings = [found, .. result.Warnings] };
            }
        }

        return result;
    }

    private static IEnumerable<StandIn> StandIns(string key, IFittedModel model) =>
    [
        .. model.Rough is { } rough ? [new StandIn(key, rough, IsRough: true)] : Array.Empty<StandIn>(),
        .. model.Rivals.Select(rival => new StandIn(key, rival, IsRough: false)),
    ];

    /// <summary>The event's probability, or else that of the thinner tail at each level and quantile.</summary>
    private static List<Claim> Claims(AnalysisResult result, AnalysisPlan plan)
    {
        if (result.Probability is { } probability)
        {
            return [new(probability, double.NaN, IsUpper: false)];
        }

        var points = result.Quantiles.Select(quantile => new LevelAnswer(quantile.Value, quantile.Probability)).Concat(result.Levels);
        return plan.Declared is not { Kind: SolverKind.Method } declared || !declared.Takes.HasFlag(Questions.Levels) ? [] :
        [
            .. from point in points
               where double.IsFinite(point.Level)
               let isUpper = point.Probability > 0.5
               select new Claim(isUpper ? point.Exceedance : point.Probability, point.Level, isUpper),
        ];
    }

    private static string? Doubt(Claim claim, AnalysisResult again, StandIn standIn)
    {
        var atLevel = double.IsNaN(claim.Level) ? null : again.AtLevel(claim.Level);
        var found = (atLevel is null ? again.Probability : claim.IsUpper ? atLevel.Exceedance : atLevel.Probability) ?? double.NaN;
        var (lower, upper) = atLevel is null ? again.Interval ?? new(found, found) : new(found, found);
        var ratio = standIn.IsRough ? LargestRatioOfDraws : LargestRatioOfRival;
        if ((found > 0 || claim.Probability == 0) && claim.Probability <= ratio * upper && claim.Probability >= lower / ratio)
        {
            return null;
        }

        if (standIn.IsRough)
        {
            return $"This rests on the few outermost draws of '{standIn.Analysis}', and the truth may be far larger. Raise the 'samples' of that analysis.";
        }

        var what = atLevel is null && double.IsNaN(claim.Level) ? "the probability" : $"the tail beyond {claim.Level:G6}";
        var other = double.IsNaN(found) ? "cannot be found" : $"may as well be {found:0.0e+0}";
        return $"Within the error of '{standIn.Analysis}', which grows outside its data, {what} {other}. "
            + "Fit it over 'ranges' that hold the failures, and with more runs; or solve on the real model.";
    }

    /// <summary>The solver that checked the question answers it the first time. Each later run has a fresh one.</summary>
    private static AnalysisResult RunFresh(AnalysisPlan plan, AnalysisOptions options, RunContext context, Action<AnalysisProgress>? progress)
    {
        if (plan.Lifetime.TryClaim())
        {
            return Analysis.Run(plan, context, progress);
        }

        try
        {
            var diagnostics = new Diagnostics();
            var fresh = AnalysisPlan.Create(plan.Definition, plan.Problem, diagnostics);
            return fresh is null || diagnostics.HasErrors ? Verdict.Refused(diagnostics) : Analysis.Run(fresh with { Options = options }, context, progress);
        }
        catch (Exception) when (context.Cancellation.IsCancellationRequested)
        {
            return new() { Status = AnalysisStatus.NotConverged, Solver = plan.Definition.SolverName, Warnings = [Verdict.Interrupted] };
        }
    }

    /// <summary>A probability that an answer claims. <c>Level</c> is NaN for an event's.</summary>
    private sealed record Claim(double Probability, double Level, bool IsUpper);
}
