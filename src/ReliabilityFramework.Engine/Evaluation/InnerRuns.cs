using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>
/// One worker's solutions of an inner analysis. Each starts from the design point of the one before it in its block, and so does not depend on
/// the threads. What did not converge is counted, so that the outer analysis cannot hide it.
/// </summary>
internal sealed class InnerRuns(InnerAnalysis analysis, int threads, RunContext context)
{
    private const int MostWarnings = 3;

    private readonly Dictionary<string, AnalysisResult> inBlock = [];
    private readonly Dictionary<string, long> warnings = [];
    private readonly SortedSet<string> doubts = new(StringComparer.Ordinal);
    private IReadOnlyList<double>? start;
    private AnalysisResult? fitted;
    private Action<string>? warn;
    private (long Solved, long Unconverged, long Evaluations) counts;

    private InnerAnalysis Analysis => analysis;

    /// <summary>The account of all workers.</summary>
    public static (List<string> Doubts, List<string> Warnings, long Evaluations) Sum(IEnumerable<InnerRuns> all)
    {
        var byName = all.GroupBy(runs => runs.Analysis.Name).ToList();
        var defects = from same in byName
                      let unconverged = same.Sum(runs => runs.counts.Unconverged)
                      where unconverged > 0
                      let often = same.First().Analysis.MakesModel ? "" : $" in {unconverged:N0} of {same.Sum(runs => runs.counts.Solved):N0} solutions"
                      select $"The inner analysis '{same.Key}' did not converge{often}{same.SelectMany(runs => runs.doubts).Min(StringComparer.Ordinal)}";
        var warnings = from same in byName
                       from text in same.SelectMany(runs => runs.warnings).GroupBy(entry => entry.Key, entry => entry.Value)
                           .OrderBy(text => text.Key, StringComparer.Ordinal).Take(MostWarnings)
                       select $"'{same.Key}'{(text.Sum() > 1 && text.Key.Length > 0 ? $", {text.Sum():N0} times" : "")}: {text.Key}";
        return ([.. defects], [.. warnings], byName.Sum(same => same.Sum(runs => runs.counts.Evaluations)));
    }

    public void StartBlock()
    {
        inBlock.Clear();
        start = null;
    }

    /// <returns>The output, or NaN and the reason.</returns>
    public Outcome Evaluate(string output, double[] inputs)
    {
        var result = analysis.MakesModel ? fitted ??= Chosen(Fit()) : Solve(inputs);
        var value = analysis.MakesModel ? FromModel(result.Model, output, inputs) : Read(result, output);
        return new(value, double.IsNaN(value) ? $"the analysis '{analysis.Name}' gave no '{output}'. {Reason(result, output)}" : null);
    }

    private static string Reason(AnalysisResult result, string output) => result.Status == AnalysisStatus.Converged || result.Model is not null
        ? Wording.Suggestion(output, result.Model?.OutputNames ?? result.Values.Keys, "values")
        : string.Join(' ', result.Warnings.Take(1).Append(result.FirstFailedEvaluation?.Reason));

    /// <summary>A table 'cdf' has the probabilities that were asked for, and then the levels.</summary>
    private static double Read(AnalysisResult result, string output) => output switch
    {
        "probability" => result.Probability,
        "beta" => result.Beta ?? result.Probability switch { 0 => double.PositiveInfinity, 1 => double.NegativeInfinity, _ => null },
        "quantile" => result.Tables.GetValueOrDefault("cdf")?.Rows is [var first, ..] ? first[1] : null,
        "cdf" => result.Tables.GetValueOrDefault("cdf")?.Rows is [.., var last] ? last[0] : null,
        _ => result.Values.TryGetValue(output, out var value) ? value : null,
    } ?? double.NaN;

    private double FromModel(IFittedModel? model, string output, double[] inputs)
    {
        for (var i = 0; i < model?.OutputNames.Count; i++)
        {
            if (model.OutputNames[i] == output)
            {
                return model.Evaluate(i, inputs, warn ??= Warn);
            }
        }

        return double.NaN;
    }

    private AnalysisResult Chosen(AnalysisResult result)
    {
        if (result.Model?.Rough is not { } rough)
        {
            return result;
        }

        context.DrawsUsed?.Invoke(analysis.Name);
        return context.IsRough ? result with { Model = rough } : result;
    }

    private AnalysisResult Fit()
    {
        lock (context.Fitted)
        {
            var isNew = !context.Fitted.TryGetValue(analysis.Key, out var result);
            result ??= analysis.Solve([], null, context with { Threads = threads, SamplesKept = 0, Fitted = [] });
            context.Cancellation.ThrowIfCancellationRequested();
            context.Fitted[analysis.Key] = result;
            return Counted(isNew ? result : result with { Evaluations = 0, Warnings = result.Status == AnalysisStatus.Converged ? [] : result.Warnings }, "");
        }
    }

    private AnalysisResult Solve(double[] inputs)
    {
        var where = analysis.Describe(inputs);
        var key = string.Join(' ', inputs.Select(BitConverter.DoubleToInt64Bits));
        if (!inBlock.TryGetValue(key, out var result))
        {
            result = inBlock[key] = Counted(analysis.Solve(inputs, start, context with { Threads = threads, SamplesKept = 0 }), where);
            context.Cancellation.ThrowIfCancellationRequested();
            start = result.Status == AnalysisStatus.Converged ? result.StandardDesignPoint : null;
        }

        return result;
    }

    private AnalysisResult Counted(AnalysisResult result, string where)
    {
        var isConverged = result.Status == AnalysisStatus.Converged;
        counts = (counts.Solved + 1, counts.Unconverged + (isConverged ? 0 : 1), counts.Evaluations + result.Evaluations);
        if (isConverged)
        {
            result.Warnings.Take(MostWarnings).ToList().ForEach(Warn);
        }
        else if (doubts.Add($"{(where.Length > 0 ? $", as with{where[1..]}" : "")}: {string.Join(' ', result.Warnings.Take(1))}") && doubts.Count > 1)
        {
            doubts.Remove(doubts.Max ?? "");
        }

        return result;
    }

    private void Warn(string text) => warnings[text] = warnings.GetValueOrDefault(text) + 1;
}
