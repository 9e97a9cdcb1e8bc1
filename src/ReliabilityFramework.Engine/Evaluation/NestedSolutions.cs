using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>
/// One worker's solutions of a nested analysis. Within a block, equal outer values are solved once, and each search starts from the design
/// point before it. Nothing is carried from block to block, so the answers do not depend on the threads.
/// </summary>
/// <param name="analysis">The analysis.</param>
/// <param name="context">The context in which to solve it.</param>
/// <param name="isShared">Whether other workers solve it too.</param>
internal sealed class NestedSolutions(INestedAnalysis analysis, RunContext context, bool isShared)
{
    private readonly Dictionary<string, NestedResult> inBlock = [];
    private RunContext? ofBlock;
    private IReadOnlyList<double>? start;
    private AnalysisResult? fitted;
    private Action<string>? warn;

    public NestedTally Tally { get; } = new(analysis.Name, analysis.MakesModel);

    public void StartBlock()
    {
        inBlock.Clear();
        start = null;
        ofBlock = isShared && analysis.Models.Any(model => model.IsCostly) ? context with { Known = context.Known.Apart() } : null;
    }

    /// <returns>One of the analysis's results for some outer values, or NaN and the reason.</returns>
    public Outcome Evaluate(string output, double[] outerValues)
    {
        if (analysis.MakesModel)
        {
            fitted ??= WithStandIn(Fit());
            return OutcomeOf(FromModel(fitted.Model, output, outerValues), output, fitted);
        }

        var solution = Solve(outerValues);
        return OutcomeOf(Read(solution, output) ?? double.NaN, output, solution.Result);
    }

    private static double? Read(NestedResult solution, string output)
    {
        var (result, options) = solution;
        return output switch
        {
            "probability" => result.Probability,
            "beta" => result.Beta ?? result.Probability switch { 0 => double.PositiveInfinity, 1 => double.NegativeInfinity, _ => null },
            "quantile" => options.Probabilities is [var first, ..] ? result.QuantileAt(first) : null,
            "cdf" => options.Levels is [.., var last] ? result.AtLevel(last)?.Probability : null,
            _ => result.Values.TryGetValue(output, out var value) ? value : null,
        };
    }

    private Outcome OutcomeOf(double value, string output, AnalysisResult result)
    {
        if (!double.IsNaN(value))
        {
            return new(value, null);
        }

        var hasAnswered = result.Status == AnalysisStatus.Converged || result.Model is not null;
        var reason = hasAnswered
            ? Wording.Suggestion(output, result.Model?.OutputNames ?? result.Values.Keys, "values")
            : string.Join(' ', result.Warnings.Take(1).Append(result.FirstFailedEvaluation?.Reason));
        return new(value, $"the analysis '{analysis.Name}' gave no '{output}'. {reason}");
    }

    private double FromModel(IFittedModel? model, string output, double[] inputs)
    {
        for (var i = 0; i < model?.OutputNames.Count; i++)
        {
            if (model.OutputNames[i] == output)
            {
                return model.Evaluate(i, inputs, warn ??= Tally.Warn);
            }
        }

        return double.NaN;
    }

    /// <summary>The outer analysis is solved again with other forms of the model, as a check.</summary>
    private AnalysisResult WithStandIn(AnalysisResult result)
    {
        if (result.Model is { } model)
        {
            context.FittedUsed?.Invoke(analysis.ModelKey, model);
        }

        return context.StandIn is { } standIn && standIn.Key == analysis.ModelKey ? result with { Model = standIn.Model } : result;
    }

    /// <summary>The first worker to need a model makes it, and counts its evaluations and warnings. Every worker counts a doubt.</summary>
    private AnalysisResult Fit()
    {
        lock (context.Fitted)
        {
            if (context.Fitted.TryGetValue(analysis.ModelKey, out var known))
            {
                var isConverged = known.Status == AnalysisStatus.Converged;
                Tally.Add(known with { Evaluations = 0, Warnings = isConverged ? [] : known.Warnings }, () => "");
                return known;
            }

            var result = context.SolveNested(analysis, [], null, context with { Fitted = [] }).Result;
            context.Cancellation.ThrowIfCancellationRequested();
            context.Fitted[analysis.ModelKey] = result;
            Tally.Add(result, () => "");
            return result;
        }
    }

    private NestedResult Solve(double[] outerValues)
    {
        var key = string.Join(' ', outerValues.Select(BitConverter.DoubleToInt64Bits));
        if (inBlock.TryGetValue(key, out var known))
        {
            return known;
        }

        var solution = context.SolveNested(analysis, outerValues, start, ofBlock ?? context);
        context.Cancellation.ThrowIfCancellationRequested();
        var result = solution.Result;
        Tally.Add(result, () => string.Join(", ", analysis.Given.Zip(outerValues, (name, value) => $"{name} = {Wording.Number(value)}")));
        start = result.Status == AnalysisStatus.Converged ? result.StandardDesignPoint : null;
        return inBlock[key] = solution;
    }
}
