using ReliabilityFramework.FaultTrees.Diagrams;

namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>
/// Samples the variables on which basic probabilities depend, and takes the top's exact probability for each sample.
/// The weighted mean over the samples is the top's probability.
/// </summary>
/// <param name="analysis">The analysis of the whole tree.</param>
/// <param name="solved">The diagrams.</param>
/// <param name="leaves">The positions in the whole tree of the events that are sampled.</param>
internal sealed class Uncertainty(IAnalysis analysis, SolvedTree solved, IReadOnlyList<int> leaves)
{
    private const int FirstRound = 10_000;
    private const int UsualMost = 2_560_000;
    private const int MostKept = 50_000_000;
    private const double DefaultCov = 0.01;
    private const double LargestShare = 0.1;

    private static readonly double[] Probabilities = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999];

    /// <summary>The question about those basic events alone.</summary>
    private readonly IQuestion question = analysis.About(
        new FaultTree([.. leaves.Select(leaf => solved.Modules.Nodes[leaf]), new Gate(null, GateKind.Or, [.. Enumerable.Range(0, leaves.Count)])]));

    public AnalysisResult Sample()
    {
        var options = analysis.Options;
        var isCostly = question.Cost == EvaluationCost.External;
        var left = options.MaxEvaluations - analysis.Evaluations ?? MostKept;
        var most = (int)Math.Clamp(Math.Min(options.Samples ?? (isCostly ? 400 : UsualMost), left), 1, MostKept);
        var tops = new List<Top>();
        var draws = new WidenedDraws(question);
        while (true)
        {
            var wanted = options.Samples is null ? Math.Min(Math.Max(4L * tops.Count, isCostly ? 100 : FirstRound), most) : most;
            tops.AddRange(Sample(draws, tops.Count, (int)wanted - tops.Count));
            var result = Describe(tops, options.TargetCov ?? (options.Samples is null ? DefaultCov : 1));
            if (result.Status == AnalysisStatus.Converged || tops.Count >= most)
            {
                return draws.States.DoubtAbout(result.Probability ?? 0) is { } doubt
                    ? result with { Status = AnalysisStatus.NotConverged, Warnings = [doubt, .. result.Warnings] }
                    : result;
            }

            analysis.Report(result);
        }
    }

    private static AnalysisResult Describe(List<Top> tops, double targetCov)
    {
        // A failed evaluation counts as certain failure.
        var total = tops.Sum(top => top.Weight);
        var sorted = tops.ConvertAll(top => new Top(double.IsNaN(top.Value) ? 1 : top.Value, top.Weight / total));
        sorted.Sort((a, b) => a.Value.CompareTo(b.Value));
        var mean = sorted.Sum(top => top.Weight * top.Value);
        var std = Math.Sqrt(sorted.Sum(top => top.Weight * Math.Pow(top.Value - mean, 2)));
        var cov = mean > 0 ? Math.Sqrt(sorted.Sum(top => Math.Pow(top.Weight * (top.Value / mean - 1), 2))) : double.PositiveInfinity;
        var isSettled = cov <= targetCov && sorted.Max(top => top.Weight * top.Value) <= LargestShare * mean;
        var quantiles = Probabilities.Where(p => Math.Min(p, 1 - p) * sorted.Count >= 10).Select(p => new[] { p, Quantile(sorted, p) });
        return new()
        {
            Status = isSettled ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = mean,
            Interval = mean > 0 ? new(mean / Math.Exp(1.96 * cov), Math.Min(1, mean * Math.Exp(1.96 * cov))) : null,
            FailedBounds = new(mean - Math.Min(mean, tops.Where(top => double.IsNaN(top.Value)).Sum(top => top.Weight) / total), mean),
            Values = new Dictionary<string, double> { ["mean"] = mean, ["std"] = std, ["median"] = Quantile(sorted, 0.5), ["cov"] = cov },
            Tables = new Dictionary<string, ResultTable>
            {
                ["cdf"] = new(["probability", "value"], [.. quantiles])
                {
                    Caption = "The cumulative distribution, on a normal probability scale",
                    Plot = new(PlotKind.Probability, "value", "probability"),
                },
            },
            Warnings = isSettled ? [] : [$"The mean of {tops.Count:N0} samples rests on too few of them. Raise 'samples', or use 'subset' for the mean alone."],
        };
    }

    private static double Quantile(List<Top> sorted, double probability)
    {
        var below = 0.0;
        return sorted.First(top => (below += top.Weight) >= probability).Value;
    }

    private Top[] Sample(WidenedDraws draws, long first, int count)
    {
        var positions = (question.Event?.Nodes ?? []).Index().ToDictionary(
            node => (object)node.Item, node => node.Index, ReferenceEqualityComparer.Instance);
        var tops = new Top[count];
        var weights = new double[count];
        analysis.Evaluate(question, count, block => draws.Place(block, first, weights.AsSpan(block.Start, block.Count)), block =>
        {
            var probabilities = solved.Probabilities.ToArray();
            for (var row = 0; row < block.Count; row++)
            {
                foreach (var leaf in leaves)
                {
                    // With its own coordinate at 0, a basic event's margin is −Φ⁻¹(p).
                    var margin = block.Margins(positions[solved.Modules.Nodes[leaf]])[row];
                    probabilities[leaf] = new(StandardNormal.Cdf(-margin), StandardNormal.Cdf(margin));
                }

                var value = double.IsNaN(block.Values[row]) ? double.NaN : solved.ProbabilityFor(probabilities);
                tops[block.Start + row] = new(value, weights[block.Start + row]);
            }
        });
        return tops;
    }

    private readonly record struct Top(double Value, double Weight);
}
