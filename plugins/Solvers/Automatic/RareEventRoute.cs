using ReliabilityFramework.Solvers.Sampling.Importance;
using ReliabilityFramework.Solvers.Sampling.Modes;
using ReliabilityFramework.Solvers.Sampling.Subsets;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Automatic;

/// <summary>
/// For a cheap model whose failures are too rare for Monte Carlo. Subset runs and a wide scan find the failures, importance sampling
/// around them gives the answer, and the subset runs check it. Either method can miss a region, but neither can invent one, so of two
/// answers that contradict each other the higher is the better.
/// </summary>
internal sealed class RareEventRoute(LimitFunction limit, Effort effort)
{
    private const int SubsetRuns = 10;
    private const int SubsetRunsWithNoFailure = 2;
    private const int LevelsInAStage = 50;
    private const int LeastLevelSize = 100;
    private const int ScansInAStage = 10;
    private const int AdaptationRounds = 3;
    private const double WideShare = 0.25;
    private const double ScanDeviation = 2.5;

    /// <summary>The deviations that are tried in turn where the subset runs found no failure.</summary>
    private static readonly double[] WideningScans = [2, 3.5, 6];

    private long ScanSize => effort.Stage / ScansInAStage;

    /// <param name="plain">Monte Carlo's answer, which stands if no failure is found.</param>
    public Estimate Solve(Estimate plain)
    {
        var pool = RunSubsets();
        var failures = FindFailures(pool);
        if (!failures.Exists(failure => failure.Weight > 0))
        {
            const string NoFailure = "No failure was found, so it may be impossible. Check the event and its units.";
            var note = $"Subset simulation stopped, because {pool.WhyStopped}. A scan far into the tails found no failure either.";
            return plain.Noting(note) with { Doubt = plain.Probability > 0 ? plain.Doubt : NoFailure };
        }

        if (!ModeMixture.Suits(limit))
        {
            var first = MixtureFit.To(failures, WideShare, limit.Random);
            return Sample(MixtureSampling.Adapt(limit, first, failures, AdaptationRounds, ScanSize, WideShare), pool);
        }

        var modes = new ModeMixture(limit, failures, pool.Estimate.Probability, ScanSize, WideShare);
        return modes.Judge(Sample(modes.Density, pool));
    }

    private Estimate Sample(NormalMixture mixture, SubsetPool pool)
    {
        var subset = pool.Estimate;
        var weighted = MixtureSampling.Estimate(effort.Aiming(limit.Allowed(effort.ForImportanceSampling)), mixture);
        if (weighted.Cov <= effort.AcceptedCov)
        {
            return Compare(weighted with { Doubt = null }, subset);
        }

        return subset.Probability == 0 ? Compare(weighted, subset) : FallBack(pool, weighted);
    }

    private static Estimate Compare(Estimate weighted, Estimate subset)
    {
        const string Method = "Subset simulation and a wide scan found where the failures lie, and importance sampling there gave the answer.";
        if (subset.Probability == 0)
        {
            return weighted.Noting(Method, "Subset simulation found no failure by itself, so it could not check the answer.");
        }

        var check = $"Subset simulation gave {subset.Brief()}";
        if (!weighted.Contradicts(subset))
        {
            return weighted.Noting(Method, $"{check}. It agrees.");
        }

        if (subset.Probability < weighted.Probability)
        {
            return weighted.Noting(Method, $"{check}. It missed a region that the scan found.");
        }

        var doubt = $"{check}, which contradicts this. Try 'subset' with a small 'targetCov'.";
        return weighted.Noting(Method, $"{check}. It disagrees.") with { Doubt = doubt };
    }

    private SubsetPool RunSubsets()
    {
        var levelSize = (int)Math.Clamp(effort.Stage / LevelsInAStage, LeastLevelSize, SubsetPool.LargestSize(limit.Dimension));
        var keptForSampling = 2 * effort.Stage;
        var pool = new SubsetPool(limit, levelSize);
        int wanted;
        do
        {
            pool.AddRun();
            limit.Report(pool.Estimate);
            wanted = pool.Count.Failures > 0 ? SubsetRuns : SubsetRunsWithNoFailure;
        }
        while (pool.Runs < wanted && limit.Left > keptForSampling + pool.RunCost);
        return pool;
    }

    private List<WeightedPoint> FindFailures(SubsetPool pool)
    {
        List<WeightedPoint> failures = [.. pool.Failures.Select(failure => failure with { Weight = failure.Weight / pool.Runs })];

        // Among many variables, the search for modes makes scans of its own.
        if (failures.Count == 0 || !ModeMixture.Suits(limit))
        {
            failures.AddRange(MixtureSampling.Scan(limit, ScanSize, failures.Count > 0 ? [ScanDeviation] : WideningScans));
        }

        return failures;
    }

    private Estimate FallBack(SubsetPool pool, Estimate weighted)
    {
        var allowed = limit.Allowed(effort.ForFallBack);
        var subset = Subset.Refine(pool, allowed, new(allowed));
        var prefersSubset = subset.Contradicts(weighted) ? subset.Probability > weighted.Probability : subset.Cov < weighted.Cov;
        return (prefersSubset ? subset : weighted).Noting(
            $"Importance sampling gave {weighted.Brief()}, which is not precise enough, "
            + $"so subset simulation went on, and gave {subset.Brief()}.");
    }
}
