namespace ReliabilityFramework.Design.Loops;

/// <summary>The distribution of a probability over the outer variables.</summary>
/// <param name="values">Its weighted values, of one replicate or of all.</param>
internal sealed class OuterDistribution(Func<int?, IEnumerable<(double Value, double Weight)>> values)
{
    /// <summary>A quantile settles more slowly than a mean, and is not held to a smaller coefficient of variation than this.</summary>
    private const double LeastCov = 0.02;

    /// <summary>The errors in the table are those of this many samples of each replicate at most, since sorting is most of the time.</summary>
    private const int MostForErrors = 1 << 14;

    private const double Median = 0.5;
    private const double Bound = 0.95;

    private static readonly double[] Usual = [0.01, 0.05, 0.1, 0.25, Median, 0.75, 0.9, Bound, 0.99];

    /// <summary>Adds the table, the median and the 95 % point, and the answers to what the options ask.</summary>
    public AnalysisResult AddTo(AnalysisResult result, AnalysisOptions options, double targetCov)
    {
        var asked = options.Probabilities ?? [];
        double[] probabilities = [.. Usual.Union(asked).Order()];

        // On the way, one replicate is enough to show.
        var quantiles = Quantiles(result.Status == AnalysisStatus.Converged || asked.Count > 0 ? values(null) : values(0), probabilities);
        var most = asked.Count > 0 ? int.MaxValue : MostForErrors;
        var apart = Enumerable.Range(0, Replicates.Count).Select(replicate => Quantiles(values(replicate).Take(most), probabilities)).ToList();
        var errors = probabilities.ToDictionary(p => p, p => Replicates.StandardError(replicate => apart[replicate][p]));
        var rows = from p in probabilities
                   let reach = Replicates.StudentT * errors[p]
                   select new[] { p, quantiles[p], Math.Max(0, quantiles[p] - reach), quantiles[p] + reach };
        var cdf = new ResultTable(["probability", "value", "lower", "upper"], [.. rows])
        {
            Caption = "The cumulative distribution, on a normal probability scale",
            Plot = new(PlotKind.Probability, "value", "probability"),
        };

        var cov = Math.Max(targetCov, LeastCov);
        var levels = (options.Levels ?? []).Select(level => AtLevel(level, cov)).ToList();
        List<string> unsettled =
        [
            .. asked.Where(p => !(errors[p] <= cov * quantiles[p]) || !HasSamplesBeyond(quantiles[p], p)).Select(p => $"the probability {p}"),
            .. levels.Where(level => !level.IsSettled).Select(level => $"the level {level.Answer.Level}"),
        ];
        return result with
        {
            Status = unsettled.Count > 0 ? AnalysisStatus.NotConverged : result.Status,
            Quantiles = [.. asked.Select(p => new QuantileAnswer(p, quantiles[p]))],
            Levels = levels.ConvertAll(level => level.Answer),
            Values = result.Values.UnionBy([new("median", quantiles[Median]), new("bound95", quantiles[Bound])], value => value.Key).ToDictionary(),
            Tables = result.Tables.Prepend(new("cdf", cdf)).ToDictionary(),
            Warnings = [.. result.Warnings, .. unsettled.Select(what => $"The answer at {what} rests on too few samples. Raise 'samples' or 'targetCov'.")],
        };
    }

    private static Dictionary<double, double> Quantiles(IEnumerable<(double Value, double Weight)> sample, double[] probabilities)
    {
        var sorted = sample.OrderBy(one => one.Value).ToList();
        var cumulative = new double[sorted.Count];
        var total = 0.0;
        for (var i = 0; i < sorted.Count; i++)
        {
            total += sorted[i].Weight;
            cumulative[i] = total;
        }

        return probabilities.ToDictionary(p => p, p => sorted.Count == 0 ? double.NaN : sorted[Array.FindIndex(cumulative, sum => sum >= p * total)].Value);
    }

    /// <summary>Past the last few samples, a quantile is only the largest one seen.</summary>
    private bool HasSamplesBeyond(double quantile, double probability) =>
        values(null).Count(one => probability > Median ? one.Value >= quantile : one.Value <= quantile) >= Replicates.Count;

    private (LevelAnswer Answer, bool IsSettled) AtLevel(double level, double cov)
    {
        var below = Part(null, value => value <= level);
        var above = Part(null, value => value > level);
        var error = Replicates.StandardError(replicate => Part(replicate, value => value <= level));
        var reach = Replicates.StudentT * error;
        var answer = new LevelAnswer(level, below) { Exceedance = above, Interval = new(Math.Max(0, below - reach), Math.Min(1, below + reach)) };
        var tail = Math.Min(below, above);
        return (answer, level is < 0 or >= 1 || (tail > 0 && error <= cov * tail));
    }

    private double Part(int? replicate, Func<double, bool> counts) =>
        values(replicate).Where(one => counts(one.Value)).Sum(one => one.Weight) / values(replicate).Sum(one => one.Weight);
}
