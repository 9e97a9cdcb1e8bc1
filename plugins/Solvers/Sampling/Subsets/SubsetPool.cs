using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Subsets;

/// <summary>
/// The mean of independent subset runs of one size, and its error. Points of different families are nearly independent, so with f
/// each family's share of the estimate, CoV² = Σ f² − 1/N. The scatter between the runs is a second opinion, and the larger counts.
/// </summary>
internal sealed class SubsetPool(LimitFunction limit, int size)
{
    private const int LeastRunsForScatter = 5;

    private readonly List<double> probabilities = [];
    private readonly List<double> families = [];
    private readonly List<WeightedPoint> kept = [];
    private double unknown;
    private long failures;

    public int Runs => probabilities.Count;

    /// <summary>What ended a run early, if anything did.</summary>
    public string? WhyStopped { get; private set; }

    /// <summary>The evaluations of the latest run.</summary>
    public long RunCost { get; private set; }

    /// <summary>Failures from every run, with weights.</summary>
    public IReadOnlyList<WeightedPoint> Failures => kept;

    public SampleCount Count => new((long)Runs * size, failures, Error.Cov);

    public Estimate Estimate
    {
        get
        {
            var sample = new FailureSample(limit.Dimension);
            kept.ForEach(sample.Add);
            var estimate = Estimate.Sampled(probabilities.Average(), Error.Cov, StudentT.Factor95(Error.Degrees)) with { Unknown = unknown / Runs };
            return estimate with { Region = sample.IfTelling(estimate) };
        }
    }

    private (double Cov, double Degrees) Error
    {
        get
        {
            var total = probabilities.Sum();
            var concentration = families.Sum(family => Math.Pow(family / total, 2));
            var byFamilies = Math.Sqrt(Math.Max(concentration - 1.0 / ((long)Runs * size) - 1e-15, 0));
            var byRuns = Runs < LeastRunsForScatter ? 0 : Math.Sqrt(probabilities.Sum(p => Math.Pow(p / total - 1.0 / Runs, 2)) * Runs / (Runs - 1));
            return total > 0 ? (Math.Max(byFamilies, byRuns), 1 / concentration - 1) : (double.PositiveInfinity, 1);
        }
    }

    /// <summary>The points of one level that memory allows.</summary>
    public static int LargestSize(int dimension) => Math.Clamp(8_000_000 / dimension, 1000, 400_000);

    public void AddRun()
    {
        var before = limit.Evaluations;
        var run = new SubsetRun(limit, size);
        RunCost = limit.Evaluations - before;
        WhyStopped ??= run.WhyStopped;
        probabilities.Add(run.Probability);
        families.AddRange(run.Failures.CountBy(state => state.Family).Select(family => family.Value * run.Weight));
        failures += run.Failures.Count;
        unknown += run.Failures.Count(state => double.IsNaN(state.Margin)) * run.Weight;

        // Thinned evenly, so that the first ten runs all have their say.
        var every = run.Failures.Count / Math.Clamp(200_000 / limit.Dimension, 50, 2000) + 1;
        if (Runs <= 10)
        {
            kept.AddRange(run.WeightedFailures.Where((_, index) => index % every == 0).Select(point => point with { Weight = point.Weight * every }));
        }
    }
}
