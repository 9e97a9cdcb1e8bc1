namespace ReliabilityFramework.Solvers.Responses;

/// <summary>One point of a response's distribution.</summary>
/// <param name="Value">The response.</param>
/// <param name="Tail">The probability of its thinner side, which keeps its digits far out.</param>
/// <param name="IsUpper">Whether that is the probability of exceeding the value.</param>
internal sealed record CdfPoint(double Value, Estimate Tail, bool IsUpper)
{
    /// <summary>The cumulative probability that was asked for, if it was not the value.</summary>
    public double? Asked { get; init; }

    public double Cumulative => Asked ?? (IsUpper ? 1 - Tail.Probability : Tail.Probability);

    /// <summary>Φ⁻¹ of the cumulative probability.</summary>
    public double Z => (IsUpper ? -1 : 1) * StandardNormal.Quantile(Tail.Probability);

    /// <summary>The point as the answer at a level.</summary>
    public LevelAnswer ToLevel() => new(Value, Cumulative)
    {
        Exceedance = IsUpper ? Tail.Probability : 1 - Tail.Probability,
        Interval = IsUpper && Tail.Interval is var (lower, upper) ? new(1 - upper, 1 - lower) : Tail.Interval,
    };

    /// <summary>The point at a cumulative probability, with the findings of a solve at or next to it.</summary>
    public static CdfPoint AtProbability(double probability, double value, Estimate found)
    {
        var tail = Math.Min(probability, 1 - probability);
        var ratio = found.Probability > 0 ? tail / found.Probability : 1;
        var scaled = found with
        {
            Probability = tail,
            Unknown = found.Unknown * ratio,
            Interval = found.Interval is var (lower, upper) ? new(lower * ratio, Math.Min(1, upper * ratio)) : null,
        };
        return new(value, scaled, probability > 0.5) { Asked = probability };
    }
}

/// <summary>The points of a response's distribution as a result.</summary>
internal static class Cdf
{
    private static readonly double[] Whole = [1e-4, 1e-3, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999, 0.9999];

    /// <summary>The probabilities asked for or, with neither these nor levels, those of the whole distribution.</summary>
    public static IReadOnlyList<double> Probabilities(AnalysisOptions options) => options.Probabilities ?? (options.Levels is null ? Whole : []);

    public static int PointCount(AnalysisOptions options) => Probabilities(options).Count + (options.Levels?.Count ?? 0);

    public static bool IsWhole(AnalysisOptions options) => options.Probabilities is null && options.Levels is null;

    /// <summary>Finds each point that is asked for, in order, and reports after each.</summary>
    public static AnalysisResult Trace(
        AnalysisOptions options, Func<double, CdfPoint> atProbability, Func<double, CdfPoint> atLevel, RoughCdf? rough, Action<AnalysisResult> report)
    {
        var points = new List<CdfPoint>();
        foreach (var point in Probabilities(options).Select(atProbability).Concat((options.Levels ?? []).Select(atLevel)))
        {
            points.Add(point);
            report(ToResult(points, rough));
        }

        return ToResult(points, rough);
    }

    public static AnalysisResult ToResult(IReadOnlyList<CdfPoint> points, RoughCdf? rough)
    {
        var known = points.Where(point => !double.IsNaN(point.Value) && !double.IsNaN(point.Tail.Probability)).ToList();
        var tables = new Dictionary<string, ResultTable>
        {
            ["cdf"] = new(["probability", "value"], [.. known.Select(point => new[] { point.Cumulative, point.Value })])
            {
                Caption = "The cumulative distribution, on a normal probability scale",
                Plot = new(PlotKind.Probability, "value", "probability"),
            },
            ["tails"] = Tails(known),
        };
        if (rough?.Histogram is { } histogram)
        {
            tables["histogram"] = histogram;
        }

        List<string> doubts =
            [.. points.Where(point => point.Tail.Doubt is not null).Select(point => $"{Where(point)}: {point.Tail.Doubt}"), .. Disorder(known)];
        var leastSure = known.Select(point => point.Tail).MaxBy(tail => tail.Unknown > 0 ? tail.Unknown / tail.Probability : 0);
        return new()
        {
            Status = doubts.Count == 0 ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            FailedBounds = leastSure is null ? null : new(Math.Max(0, leastSure.Probability - leastSure.Unknown), leastSure.Probability),
            Quantiles = [.. from point in known where point.Asked is not null select new QuantileAnswer(point.Cumulative, point.Value)],
            Levels = [.. from point in known where point.Asked is null select point.ToLevel()],
            Values = rough?.Moments ?? [],
            Tables = tables,
            Warnings = [.. doubts, .. points.SelectMany(point => point.Tail.Warnings).Distinct()],
        };
    }

    /// <summary>Each point's thinner tail, which a cumulative probability near 1 cannot show, with its interval if all have one.</summary>
    private static ResultTable Tails(List<CdfPoint> points)
    {
        var hasIntervals = points.TrueForAll(point => point.Tail.Interval is not null);
        var rows = from point in points
                   let interval = point.Tail.Interval.GetValueOrDefault()
                   select hasIntervals ? [point.Value, point.Tail.Probability, interval.Lower, interval.Upper] : new[] { point.Value, point.Tail.Probability };
        return new(hasIntervals ? ["value", "probability", "lower", "upper"] : ["value", "probability"], [.. rows])
        {
            Labels = [.. points.Select(point => point.IsUpper ? "above" : "at or below")],
        };
    }

    private static string Where(CdfPoint point) => point.Asked is { } asked ? $"At probability {asked}" : $"At level {point.Value:G6}";

    /// <summary>A distribution must rise. A step back that is within the sampling error is no fault.</summary>
    private static IEnumerable<string> Disorder(List<CdfPoint> points)
    {
        var sorted = points.Where(point => point.Tail.Doubt is null).OrderBy(point => point.Z).ToList();
        return sorted.Zip(sorted.Skip(1))
            .Where(pair => pair.Second.Value < pair.First.Value && pair.Second.Z - pair.First.Z > 0.1)
            .Select(pair => $"{Where(pair.Second)}: the distribution does not rise, so the response is not monotone along the search. Try 'auto'.")
            .Take(1);
    }
}
