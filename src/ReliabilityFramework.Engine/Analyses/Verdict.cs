using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>The rules that hold for every solver's answer, so that none can overlook a failed evaluation.</summary>
internal static class Verdict
{
    public const string Interrupted = "The analysis was interrupted.";

    private const double FailedBoundsTolerance = 0.01;

    /// <summary>The result of an analysis that has mistakes with the values that it was given.</summary>
    public static AnalysisResult Refused(Diagnostics diagnostics) =>
        new() { Status = AnalysisStatus.Failed, Warnings = [.. diagnostics.InOrder.Where(one => one.IsError).Select(one => one.ToString())] };

    public static AnalysisResult Review(AnalysisResult result)
    {
        if (result.Probability is { } impossible and not (>= 0 and <= 1))
        {
            var warning = $"The solver gave {Wording.Number(impossible)}, which is no probability.";
            return result with { Status = AnalysisStatus.Failed, Probability = null, Beta = null, Warnings = [.. result.Warnings, warning] };
        }

        if (result is { Status: AnalysisStatus.Converged, Probability: 0, Beta: null, Interval: null, Evaluations: > 0 })
        {
            const string Unproven = "The solver saw no failure, and gives no bound, so it has not shown that there is none. Use a solver for rare events.";
            result = result with { Status = AnalysisStatus.NotConverged, Warnings = [Unproven, .. result.Warnings] };
        }

        if (result is { Beta: null, Probability: > 0 and < 1 and var probability })
        {
            result = result with { Beta = 0 - StandardNormal.Quantile(probability) };
        }

        return result.FailedEvaluations > 0 ? WithFailedEvaluations(result)
            : result is { FailedBounds: null, Probability: { } p } ? result with { FailedBounds = new(p, p) }
            : result;
    }

    /// <summary>Words such as "within the target" must not stand beside a number that cannot be relied on.</summary>
    public static AnalysisResult Conclude(AnalysisResult result) => result.Status == AnalysisStatus.Converged ? result : result with { Conclusion = null };

    private static AnalysisResult WithFailedEvaluations(AnalysisResult result)
    {
        var warning = $"{result.FailedEvaluations} of {result.Evaluations} evaluations failed.";
        if (result.FailedEvaluations >= result.Evaluations)
        {
            return result with
            {
                Status = AnalysisStatus.Failed,
                Probability = null,
                Beta = null,
                Interval = null,
                FailedBounds = result.Event is null ? null : new(0, 1),
                Warnings = [warning, .. result.Warnings],
            };
        }

        var agree = false;
        if (result.FailedBounds is var (asSafe, asFailed))
        {
            agree = asFailed - asSafe <= FailedBoundsTolerance * asFailed;
            warning += $" The probability is {asSafe:G4} if they are safe, and {asFailed:G4} if they are failures.";
        }

        warning += agree ? "" : " Mend the model, or truncate the variables to its range.";
        var status = result.Status == AnalysisStatus.Converged && !agree ? AnalysisStatus.NotConverged : result.Status;
        return result with { Status = status, Warnings = [.. result.Warnings.Prepend(warning).Distinct()] };
    }
}
