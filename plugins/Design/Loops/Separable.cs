using MathNet.Numerics.Statistics;

namespace ReliabilityFramework.Design.Loops;

/// <summary>
/// Separable Monte Carlo (Smarslok, Haftka and Kim 2010): each sampled demand meets every sampled capacity. The variance is that of a
/// two-sample U-statistic, the sum of the variances of the two conditional probabilities, each over its count.
/// </summary>
[Extension("separable", "The probability that a demand exceeds a capacity that shares no variable with it, from all pairs of their samples.")]
[Solver(SolverKind.Method, Questions.OwnInputs)]
internal sealed class Separable : ICalculation
{
    private const int MostSamples = 1 << 24;
    private const int CostlyDemands = 200;
    private const int LeastVisits = 10;
    private const double DefaultCov = 0.02;

    /// <summary>The variance cannot be told while one sample is in more than this part of the failing pairs.</summary>
    private const double LargestShare = 0.05;

    [Input("The demand, such as a stress")]
    public required IFormula Demand { get; set; }

    [Input("The capacity, such as a strength")]
    public required IFormula Capacity { get; set; }

    [Input("A fixed number of samples of the demand, where that is the dear side", Minimum = 2, Maximum = MostSamples)]
    public int? DemandSamples { get; set; }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        var (demand, capacity, both) = (Axes(Demand), Axes(Capacity), Axes(Demand, Capacity));
        var shared = demand.Select(axis => axis.Name).Intersect(capacity.Select(axis => axis.Name)).ToList();
        if (shared.Count > 0 || both.Count(axis => axis.IsCorrelated) != demand.Concat(capacity).Count(axis => axis.IsCorrelated))
        {
            mistakes.Add($"the demand and the capacity {(shared.Count > 0 ? $"share '{shared[0]}'" : "are correlated")}, so they do not separate. Use 'auto'.");
        }

        if (question.Subject is not null || question.Options.Samples > MostSamples)
        {
            mistakes.Add($"'separable' takes no 'event' or 'response', and at most {MostSamples:N0} samples.");
        }

        IReadOnlyList<Axis> Axes(params IFormula[] formulas) => question.ValuesOf(formulas).Space.Axes;
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var (demands, capacities) = (new List<double>(), new List<double>());
        var target = analysis.Options.TargetCov ?? (analysis.Options.Samples is null ? DefaultCov : 0.5);
        var demand = analysis.ValuesOf(Demand);
        var capacity = analysis.ValuesOf(Capacity);
        var fixedDemands = DemandSamples ?? (demand.Cost == EvaluationCost.External ? CostlyDemands : null);
        for (var count = (int)(analysis.Options.Samples ?? 4096); ; count *= 4)
        {
            Grow(analysis, demand, demands, fixedDemands ?? count, side: 0);
            Grow(analysis, capacity, capacities, count, side: 1);
            if (demands.Concat(capacities).Any(double.IsNaN))
            {
                return new() { Status = AnalysisStatus.NotConverged };
            }

            demands.Sort();
            capacities.Sort();
            var result = Describe([.. demands], [.. capacities], target);
            if (result is { Status: AnalysisStatus.Converged, Probability: { } probability }
                && (Unmet(demand, demands.Count, probability) ?? Unmet(capacity, capacities.Count, probability)) is { } state)
            {
                var doubt = $"Too few samples have met the state {state.Name}, whose probability of {state.Probability:G3} could matter. Use 'auto'.";
                result = result with { Status = AnalysisStatus.NotConverged, Warnings = [doubt] };
            }

            if (result.Status == AnalysisStatus.Converged || analysis.Options.Samples is not null || count >= MostSamples)
            {
                return result;
            }

            analysis.Report(result);
        }
    }

    /// <summary>A rare state that could change the answer, and of which so many plain samples hold too few for their scatter to show it.</summary>
    private static IVariableState? Unmet(IQuestion side, int samples, double probability) => Enumerable.Range(0, side.Space.Axes.Count)
        .SelectMany(side.Space.StatesOf)
        .FirstOrDefault(state => state.IsRare && state.Probability > LargestShare * probability && state.Probability * samples < LeastVisits);

    private static void Grow(IAnalysis analysis, IQuestion question, List<double> values, int count, int side)
    {
        var first = values.Count;
        var added = new double[count - first];
        var stream = new RandomStream(question.Options.Seed).Split(side);
        analysis.Evaluate(question, added.Length, Place, block => block.Values.CopyTo(added.AsSpan(block.Start)));
        values.AddRange(added);

        void Place(IBlock block)
        {
            for (var axis = 0; axis < question.Space.Axes.Count; axis++)
            {
                stream.Split(axis).Normal(first + block.Start, block.Coordinates(axis));
            }
        }
    }

    private static AnalysisResult Describe(double[] demands, double[] capacities, double target)
    {
        var (weaker, within) = (0, 0);
        double[] byDemand = [.. demands.Select(demand => (double)(weaker = Past(capacities, weaker, value => value < demand)) / capacities.Length)];
        double[] byCapacity =
            [.. capacities.Select(capacity => (double)(demands.Length - (within = Past(demands, within, value => value <= capacity))) / demands.Length)];
        var probability = byDemand.Average();
        var cov = Math.Sqrt(byDemand.Variance() / byDemand.Length + byCapacity.Variance() / byCapacity.Length) / probability;
        var share = Math.Max(byDemand[^1] / byDemand.Length, byCapacity[0] / byCapacity.Length) / probability;
        var isSettled = cov <= target && share <= LargestShare;
        return new()
        {
            Status = isSettled ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = probability,
            Interval = probability > 0 ? new(probability / Math.Exp(1.96 * cov), Math.Min(1, probability * Math.Exp(1.96 * cov))) : null,
            Warnings = isSettled ? []
                : [$"Too few of {demands.Length:N0} demands and {capacities.Length:N0} capacities overlap. Take more of the fewer, or use 'auto'."],
        };
    }

    private static int Past(double[] sorted, int from, Func<double, bool> isBefore)
    {
        while (from < sorted.Length && isBefore(sorted[from]))
        {
            from++;
        }

        return from;
    }
}
