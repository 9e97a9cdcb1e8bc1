using ReliabilityFramework.FaultTrees.Diagrams;

namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>
/// Samples the variables on which basic probabilities depend, and takes the top's exact probability for each sample. It is the solver of
/// a question about those basic events alone. The mean over the samples is the top's probability.
/// </summary>
/// <param name="solved">The diagrams.</param>
/// <param name="leaves">The positions in the whole tree of the events that are sampled.</param>
internal sealed class Uncertainty(SolvedTree solved, IReadOnlyList<int> leaves) : ISolver
{
    private const int FirstRound = 10_000;
    private const int UsualMost = 2_560_000;
    private const int MostKept = 50_000_000;
    private const double DefaultCov = 0.01;
    private const double LargestShare = 0.1;

    private static readonly double[] Probabilities = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999];

    public FaultTree Subject =>
        new([.. leaves.Select(leaf => solved.Modules.Nodes[leaf]), new Gate(null, GateKind.Or, [.. Enumerable.Range(0, leaves.Count)])]);

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var options = analysis.Options;
        var isExternal = analysis.Cost == EvaluationCost.External;
        var most = (int)Math.Min(Math.Min(options.Samples ?? (isExternal ? 400 : UsualMost), options.MaxEvaluations ?? MostKept), MostKept);
        var tops = new List<double>();
        while (true)
        {
            var wanted = options.Samples is null ? Math.Min(Math.Max(4L * tops.Count, isExternal ? 100 : FirstRound), most) : most;
            tops.AddRange(Sample(analysis, tops.Count, (int)wanted - tops.Count));
            var result = Describe(tops, options.TargetCov ?? (options.Samples is null ? DefaultCov : 1));
            if (result.Status == AnalysisStatus.Converged || tops.Count >= most)
            {
                return result;
            }

            analysis.Report(result);
        }
    }

    private static AnalysisResult Describe(List<double> tops, double targetCov)
    {
        // A failed evaluation counts as certain failure.
        var sorted = tops.Select(top => double.IsNaN(top) ? 1 : top).Order().ToList();
        var mean = sorted.Average();
        var std = Math.Sqrt(sorted.Sum(top => (top - mean) * (top - mean)) / Math.Max(sorted.Count - 1, 1));
        var cov = mean > 0 ? std / mean / Math.Sqrt(sorted.Count) : double.PositiveInfinity;
        var isSettled = cov <= targetCov && sorted[^1] <= LargestShare * mean * sorted.Count;
        var quantiles = Probabilities.Where(p => Math.Min(p, 1 - p) * sorted.Count >= 5).Select(p => new[] { p, sorted[(int)(p * sorted.Count)] });
        return new()
        {
            Status = isSettled ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = mean,
            Interval = mean > 0 ? new(mean / Math.Exp(1.96 * cov), Math.Min(1, mean * Math.Exp(1.96 * cov))) : null,
            FailedBounds = new(tops.Where(top => !double.IsNaN(top)).Order().Sum() / tops.Count, mean),
            Values = new Dictionary<string, double> { ["mean"] = mean, ["std"] = std, ["median"] = sorted[sorted.Count / 2], ["cov"] = cov },
            Tables = new Dictionary<string, ResultTable>
            {
                ["cdf"] = new(["probability", "value"], [.. quantiles]) { Plot = new(PlotKind.Probability, "value", "probability") },
            },
            Warnings = isSettled ? [] : [$"The mean of {tops.Count:N0} samples rests on too few of them. Raise 'samples', or use 'subset' for the mean alone."],
        };
    }

    private double[] Sample(IAnalysis analysis, long first, int count)
    {
        var positions = (analysis.Event?.Nodes ?? []).Index().ToDictionary(
            node => (object)node.Item, node => node.Index, ReferenceEqualityComparer.Instance);
        var tops = new double[count];
        analysis.Evaluate(count, Place, block =>
        {
            var chances = solved.Chances.ToArray();
            for (var row = 0; row < block.Count; row++)
            {
                foreach (var leaf in leaves)
                {
                    // With its own coordinate at 0, a basic event's margin is −Φ⁻¹(p).
                    var margin = block.Margins(positions[solved.Modules.Nodes[leaf]])[row];
                    chances[leaf] = new(StandardNormal.Cdf(-margin), StandardNormal.Cdf(margin));
                }

                tops[block.Start + row] = double.IsNaN(block.Values[row]) ? double.NaN : solved.ProbabilityFor(chances);
            }
        });
        return tops;

        void Place(IBlock block)
        {
            foreach (var (index, axis) in analysis.Space.Axes.Index())
            {
                block.Coordinates(index).Clear();
                new RandomStream(analysis.Options.Seed).Split(index).Normal(first + block.Start, axis.IsEvent ? [] : block.Coordinates(index));
            }
        }
    }
}
