namespace ReliabilityFramework.Design.Loops;

/// <summary>What an outer loop averages, and over which of its samples.</summary>
internal sealed class Average
{
    [Input("The quantity", Name = "of")]
    public required IFormula Of { get; set; }

    [Input("Only the samples in which this holds count, such as the designs that pass a test", Name = "if")]
    public ICondition? If { get; set; }
}

[Extension("outer-loop", "Samples what a fleet shares, and gives the mean and the distribution of a probability that depends on it.")]
[Solver(SolverKind.Study, Questions.OwnInputs | Questions.Quantiles | Questions.Levels)]
internal sealed class OuterLoop : ICalculation
{
    private const int FirstSamples = 1024;
    private const int MostSamples = 1 << 22;
    private const double DefaultCov = 0.01;

    /// <summary>A mean has not settled while one sample holds more than this part of it.</summary>
    private const double LargestShare = 0.05;

    private const string NoProbability = "The 'probability' is outside 0 to 1 in some samples. For other quantities, use 'means'.";
    private const string SameEverywhere = "The probability is the same in every sample. An inner analysis follows only the variables that it is 'given'.";

    [Input("The probability of failure, given the outer variables; often an inner analysis's")]
    public IFormula? Probability { get; set; }

    [Input("Only the samples in which this holds count for that probability, such as the designs that pass a test", Name = "if")]
    public ICondition? If { get; set; }

    [Input("Further means to give among the values, each by its name")]
    public IReadOnlyDictionary<string, Average> Means { get; set; } = new Dictionary<string, Average>();

    private List<(string Name, Average Average)> All =>
    [
        .. Probability is null ? [] : new[] { (Probability.Text, new Average { Of = Probability, If = If }) },
        .. Means.Select(mean => (mean.Key, mean.Value)),
    ];

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (All.Count == 0 || question.Subject is not null || (If is not null && Probability is null))
        {
            mistakes.Add("'outer-loop' takes a 'probability', perhaps with an 'if', or 'means'; and no 'event' or 'response'.");
        }

        if (Probability is null && question.Options is not { Probabilities: null, Levels: null })
        {
            mistakes.Warn("'probabilities' and 'levels' are of the distribution of a 'probability', and there is none. Give one, or remove them.");
        }

        if (question.Options.Samples is < 2 * Replicates.Count or > 10L * MostSamples)
        {
            mistakes.Add($"'samples' must be from {2 * Replicates.Count} to {10L * MostSamples:N0}.", nameof(AnalysisOptions.Samples));
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var formulas = All.SelectMany(entry => new[] { entry.Average.Of, entry.Average.If }).OfType<IFormula>().ToList();
        var options = analysis.Options;
        var sample = new OuterSample(analysis, analysis.ValuesOf(formulas), formulas.Count);
        var most = Math.Min(options.Samples ?? MostSamples, options.MaxEvaluations ?? long.MaxValue);
        for (var count = Math.Min(options.Samples ?? FirstSamples, most); ; count *= 2)
        {
            sample.Grow((int)Math.Max(count / 32 * 32, 32));
            var result = Describe(sample, formulas, options);
            if (result.Status != AnalysisStatus.NotConverged || 2 * count > most)
            {
                return result.Probability is { } mean && sample.DoubtAbout(mean) is { } doubt
                    ? result with { Status = AnalysisStatus.NotConverged, Warnings = [doubt, .. result.Warnings] }
                    : result;
            }

            analysis.Report(result);
        }
    }

    private static double Mean(IEnumerable<(double Value, double Weight)> values)
    {
        var (sum, weights) = (0.0, 0.0);
        foreach (var (value, weight) in values)
        {
            (sum, weights) = (sum + weight * value, weights + weight);
        }

        return sum / weights;
    }

    private AnalysisResult Describe(OuterSample sample, List<IFormula> formulas, AnalysisOptions options)
    {
        var targetCov = options.TargetCov ?? (options.Samples is null ? DefaultCov : 0.2);
        var rows = new List<double[]>();
        var doubts = new List<string>();
        foreach (var (name, average) in All)
        {
            var (mean, error) = (Mean(Values(average, null)), Replicates.StandardError(replicate => Mean(Values(average, replicate))));
            var std = Math.Sqrt(Mean(Values(average, null).Select(one => (Math.Pow(one.Value - mean, 2), one.Weight))));
            var (largest, size) = Values(average, null).Select(one => Math.Abs(one.Value * one.Weight))
                .Aggregate((Largest: 0.0, Sum: 0.0), (sofar, part) => (Math.Max(sofar.Largest, part), sofar.Sum + part));
            var isSettled = error <= targetCov * Mean(Values(average, null).Select(one => (Math.Abs(one.Value), one.Weight))) && largest < LargestShare * size;
            doubts.AddRange(isSettled ? [] : [$"The mean of '{name}' rests on too few of the {sample.Count:N0} samples. Raise 'samples' or 'maxEvaluations'."]);
            rows.Add([mean, mean - Replicates.StudentT * error, mean + Replicates.StudentT * error, std]);
        }

        if (All.Find(entry => Values(entry.Average, null).Any(one => double.IsNaN(one.Value))).Name is { } broken)
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = [$"'{broken}' has no value in some samples, so it has no mean."] };
        }

        var result = new AnalysisResult
        {
            Status = doubts.Count == 0 ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = All.Zip(rows, (entry, row) => (entry.Name, row[0])).Skip(Probability is null ? 0 : 1).ToDictionary(),
            Tables = new Dictionary<string, ResultTable>
            {
                ["means"] = new(["mean", "lower", "upper", "std"], rows) { Labels = All.ConvertAll(one => one.Name) },
            },
            Warnings = doubts,
        };
        if (Probability is null)
        {
            return result;
        }

        if (Values(All[0].Average, null).Any(one => one.Value is < 0 or > 1))
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = [NoProbability] };
        }

        return WithMean(new OuterDistribution(replicate => Values(All[0].Average, replicate)).AddTo(result, options, targetCov), rows[0]);

        IEnumerable<(double Value, double Weight)> Values(Average average, int? replicate) =>
            sample.Of(formulas.IndexOf(average.Of), average.If is null ? null : formulas.IndexOf(average.If), replicate);
    }

    /// <param name="result">The result so far.</param>
    /// <param name="row">The probability's row of the table of means.</param>
    private static AnalysisResult WithMean(AnalysisResult result, double[] row)
    {
        var (mean, lower, upper, std) = (row[0], row[1], row[2], row[3]);
        return result with
        {
            Probability = double.IsNaN(mean) ? null : Math.Min(mean, 1),
            Interval = mean > 0 && double.IsFinite(lower) ? new(Math.Max(lower, 0), Math.Min(upper, 1)) : null,
            Values = result.Values.UnionBy([new("std", std)], value => value.Key).ToDictionary(),
            Warnings = std <= 1e-9 * mean ? [.. result.Warnings, SameEverywhere] : result.Warnings,
            Notes = ["The probability is the mean over the outer variables. 95 % of their outcomes have one below 'bound95'."],
        };
    }
}
