namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>The moments and distribution of a response, from equally likely values.</summary>
internal sealed class ResponseSample
{
    public const int Largest = 100_000_000;

    /// <summary>A point of the distribution needs this many samples on its thinner side.</summary>
    private const int LeastBeyond = 10;

    private static readonly double[] WholeCdf = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999];

    private readonly double[] sorted;

    /// <summary>Failed evaluations have no place among the values; the engine reports them.</summary>
    public ResponseSample(double[] values)
    {
        sorted = Array.FindAll(values, value => !double.IsNaN(value));
        Array.Sort(sorted);
    }

    public AnalysisResult Describe(AnalysisOptions options)
    {
        if (sorted.Length < 2)
        {
            return new() { Status = AnalysisStatus.NotConverged, Warnings = ["A distribution needs more than one value. Raise 'samples'."] };
        }

        var probabilities = options.Probabilities ?? (options.Levels is null ? WholeCdf.Where(IsResolved).DefaultIfEmpty(0.5) : []);
        List<double[]> rows =
        [
            .. probabilities.Select(p => new[] { p, sorted[(int)Math.Ceiling(p * sorted.Length) - 1] }),
            .. (options.Levels ?? []).Select(level => new[] { (double)sorted.Count(value => value <= level) / sorted.Length, level }),
        ];
        var mean = sorted.Average();
        var std = Math.Sqrt(sorted.Sum(value => Math.Pow(value - mean, 2)) / (sorted.Length - 1));
        var isResolved = rows.All(row => IsResolved(row[0]) && !(CovOfTail(row[0]) > options.TargetCov));
        return new()
        {
            Status = isResolved ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = new Dictionary<string, double> { ["mean"] = mean, ["std"] = std },
            Tables = new Dictionary<string, ResultTable> { ["cdf"] = new(["probability", "value"], rows) { Plot = new(PlotKind.Probability, "value", "probability") } },
            Warnings = isResolved ? [] : [$"Too few of the {sorted.Length:N0} samples lie beyond the outermost point asked for. Raise 'samples'."],
        };
    }

    private bool IsResolved(double probability) => Math.Min(probability, 1 - probability) * sorted.Length >= LeastBeyond;

    private double CovOfTail(double probability) => 1 / Math.Sqrt(Math.Min(probability, 1 - probability) * sorted.Length);
}
