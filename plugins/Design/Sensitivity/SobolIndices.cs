using MathNet.Numerics.Statistics;

namespace ReliabilityFramework.Design.Sensitivity;

/// <summary>The estimators of Saltelli and others (2010) for the first order, and of Jansen (1999) for the total.</summary>
[Extension("sobol-indices", "Each input's share of a response's variance: alone (first.NAME), and with its interactions (total.NAME).")]
internal sealed class SobolIndices : Factors
{
    private const long MostEvaluations = 100_000_000;

    [Input("The half-width of every index's 95 % interval at which it has converged", Above = 0, Below = 1)]
    public double Tolerance { get; set; } = 0.005;

    public override AnalysisResult Solve(IAnalysis analysis)
    {
        var names = NamesOf(analysis);
        var points = new ReplicatedSobol(2 * analysis.Space.Axes.Count, analysis.Options.Seed);
        var isCostly = analysis.Cost == EvaluationCost.External;
        var budget = analysis.Options.MaxEvaluations ?? (isCostly ? 10_000 : MostEvaluations / Math.Max(1, names.Count / 10));
        var most = Math.Max(Math.Min(analysis.Options.Samples ?? long.MaxValue, budget / (names.Count + 2)) / Replicates.Count, 1) * Replicates.Count;
        var sums = Enumerable.Range(0, Replicates.Count).Select(_ => new Sums(names.Count)).ToList();
        double? centre = null;
        for (var (done, wanted) = (0L, Math.Min(analysis.Options.Samples is null ? isCostly ? 64 : 4096 : most, most)); ; wanted *= 2)
        {
            while (done < wanted)
            {
                var samples = Evaluate(analysis, points, done, (int)Math.Min(wanted - done, Math.Max(Replicates.Count, 2_000_000 / (names.Count + 2))));
                centre ??= samples.Select(sample => sample[0]).Median();
                Array.ForEach(samples, sample => sums[(int)(done++ % Replicates.Count)].Add(sample, centre.Value));
            }

            var result = Describe(names, sums, analysis.Options.Samples is null ? Tolerance : 0.1);
            if (result.Status != AnalysisStatus.NotConverged || 2 * wanted > most)
            {
                var variance = sums.Average(one => one.Variance);
                var lost = result.Status == AnalysisStatus.Converged ? LostState(analysis, done, centre ?? 0, variance) : null;
                var doubt = $"Too few samples have met {lost?.Name}, which holds a good part of the variance. Fix it with 'set', state by state.";
                return lost is null ? result : result with { Status = AnalysisStatus.NotConverged, Warnings = [doubt] };
            }

            analysis.Report(result);
        }
    }

    private static AnalysisResult Describe(List<string> names, List<Sums> sums, double tolerance)
    {
        var variance = sums.Average(one => one.Variance);
        if (variance is not (> 0 and < double.PositiveInfinity))
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = ["The response has no finite variance above 0 to share out."] };
        }

        var rows = names.Select((name, input) => (Name: name, Row: (double[])[.. Index(one => one.First[input]), .. Index(one => one.Total[input])]))
            .OrderByDescending(input => input.Row[3])
            .ToList();
        var widest = rows.Max(input => Math.Max(input.Row[2] - input.Row[0], input.Row[5] - input.Row[3]));
        var table = new ResultTable(["first", "firstLower", "firstUpper", "total", "totalLower", "totalUpper"], [.. rows.Select(input => input.Row)])
        {
            Labels = rows.ConvertAll(input => input.Name),
            Caption = "Sobol's total indices, with their intervals",
            Plot = new(PlotKind.Dots, null, "total") { Lower = "totalLower", Upper = "totalUpper" },
        };
        return new()
        {
            Status = widest <= tolerance ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = rows.SelectMany(input => new[] { ($"first.{input.Name}", input.Row[0]), ($"total.{input.Name}", input.Row[3]) }).ToDictionary(),
            Tables = new Dictionary<string, ResultTable> { ["indices"] = table },
            Warnings = widest <= tolerance ? []
                : [$"An index is known only to ± {widest:G2}. Raise 'maxEvaluations', or take the logarithm of a skewed response."],
        };

        double[] Index(Func<Sums, double> part)
        {
            var index = sums.Average(one => part(one) / one.Count) / variance;
            var reach = Replicates.StudentT * Replicates.StandardError(
                replicate => (part(sums[replicate]) / sums[replicate].Count - index * sums[replicate].Variance) / variance);
            return [index, index - reach, index + reach];
        }
    }

    /// <summary>A rare state whose own squares, from a small sample within it, would move an index by more than the tolerance.</summary>
    private Stratum? LostState(IAnalysis analysis, long samples, double centre, double variance)
    {
        var count = analysis.Cost == EvaluationCost.External ? 5 : 200;
        var normals = new double[count * analysis.Space.Axes.Count];
        new RandomStream(analysis.Options.Seed).Split(-1).Normal(0, normals);
        var points = normals.Chunk(analysis.Space.Axes.Count).ToList();
        return Strata.Unmet(analysis.Space, samples).FirstOrDefault(stratum =>
            stratum.Probability * analysis.Evaluate(points.ConvertAll(stratum.Lifted)).Average(y => Math.Pow(y - centre, 2)) > Tolerance * variance);
    }

    private sealed class Sums(int inputs)
    {
        private double squares;

        public long Count { get; private set; }

        public double[] First { get; } = new double[inputs];

        public double[] Total { get; } = new double[inputs];

        public double Variance => squares / Count;

        public void Add(double[] sample, double centre)
        {
            Count++;
            squares += 0.5 * Math.Pow(sample[0] - sample[1], 2);
            for (var input = 0; input < First.Length; input++)
            {
                var change = sample[input + 2] - sample[0];
                First[input] += (sample[1] - centre) * change;
                Total[input] += 0.5 * change * change;
            }
        }
    }
}
