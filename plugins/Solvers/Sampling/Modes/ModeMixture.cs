using System.Numerics.Tensors;
using ReliabilityFramework.Solvers.Sampling.Importance;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Modes;

/// <summary>
/// A density for many variables, with a normal on each region that a <see cref="ModeSearch"/> has found. Where those leave failures
/// unexplained, as on a curved front, centres from k-means join them. A few rounds of expectation and maximisation then settle all.
/// </summary>
internal sealed class ModeMixture
{
    private const int Rounds = 3;

    /// <summary>The part of the samples that the regions share equally, so that none is starved by a poor estimate of its own.</summary>
    private const double EvenShare = 0.3;

    /// <summary>The part of the known failures that may lie in no region.</summary>
    private const double MostUnexplained = 0.02;

    /// <summary>The number of independent failures that a centre from k-means is taken to be worth.</summary>
    private const double ClusterWorth = 20;

    /// <summary>The search may spend this many scans' evaluations, or enough for so many regions of a few variables each.</summary>
    private const int ScansToSpend = 10;
    private const int RegionsToAllowFor = 1500;
    private const int EvaluationsOfARegion = 800;

    private const int LeastScan = 20_000;

    private readonly LimitFunction limit;
    private readonly double wideShare;
    private readonly ModeSearch search;
    private readonly List<Mode> clusters = [];
    private readonly List<Mode> modes;
    private readonly double[] masses;

    /// <param name="limit">The margin.</param>
    /// <param name="known">Failures with weights, of which there must be some.</param>
    /// <param name="probability">A first estimate, or 0.</param>
    /// <param name="size">The points of one round.</param>
    /// <param name="wideShare">The part of the samples to spend far and wide.</param>
    public ModeMixture(LimitFunction limit, List<WeightedPoint> known, double probability, long size, double wideShare)
    {
        this.limit = limit;
        this.wideShare = wideShare;
        var scanSize = Math.Min(Math.Max(size, LeastScan), limit.Left / 20);
        search = new(limit.Allowed(Math.Min(ScansToSpend * scanSize + RegionsToAllowFor * EvaluationsOfARegion, limit.Left / 2)), probability);
        search.Run(known, scanSize);
        var unexplained = known.Where(failure => !search.Explains(failure.Point)).Sum(failure => failure.Weight);
        if (unexplained > MostUnexplained * known.Sum(failure => failure.Weight) || search.Modes.Count == 0)
        {
            clusters.AddRange(MixtureFit.Centres(known, wideShare, limit.Random).Select(cluster => new Mode(cluster.Centre, ClusterWorth, noise: 0)));
        }

        modes = [.. search.Modes, .. clusters];
        masses = [.. modes.Select(_ => 1.0)];
        var seen = new double[modes.Count];
        for (var round = 0; round < Rounds; round++)
        {
            seen = seen.Plus(1, Refit(MixtureSampling.Explore(limit, Density, Math.Min(size, limit.Left / 10))));
            masses = seen.Sum() > 0 ? seen : masses;
        }
    }

    public NormalMixture Density => NormalMixture.Around([.. modes.Zip(Shares, (mode, share) => (mode.Centre, mode.Deviation, share))], wideShare);

    private double[] Shares => masses.Sum() is var total ? [.. masses.Select(mass => (1 - EvenShare) * mass / total + EvenShare / masses.Length)] : [];

    /// <summary>Whether a limit has many variables, and evaluations enough for the search.</summary>
    public static bool Suits(LimitFunction limit) =>
        limit.Dimension > ModeSearch.ManyVariables && !limit.IsCostly && limit.Left > 20 * Relaxation.LeastBudget(limit.Dimension);

    /// <summary>An estimate from this density, withheld if the search was not complete.</summary>
    public Estimate Judge(Estimate estimate) => estimate with { Doubt = search.Doubt(clusters, estimate.Probability) ?? estimate.Doubt };

    /// <summary>Shares each failure among the regions by their densities there, and moves each centre to the mean of its part.</summary>
    /// <returns>The probability that falls to each region.</returns>
    private double[] Refit(List<WeightedPoint> failures)
    {
        const double LeastPart = 1e-3;
        var scale = failures.Select(failure => failure.Weight).DefaultIfEmpty().Max();
        var logShares = Array.ConvertAll(Shares, share => Math.Log(share));
        var sums = modes.ConvertAll(_ => new double[limit.Dimension]);
        var (weights, squaredWeights, squaredDistances) = (new double[modes.Count], new double[modes.Count], new double[modes.Count]);
        var parts = new double[modes.Count];
        foreach (var (point, weight) in failures.Where(failure => failure.Weight > 0))
        {
            var square = point.Dot(point);
            for (var k = 0; k < parts.Length; k++)
            {
                parts[k] = logShares[k] + modes[k].LogDensity(point, square);
            }

            TensorPrimitives.Subtract(parts, parts.Max(), parts);
            TensorPrimitives.SoftMax<double>(parts, parts);
            for (var k = 0; k < parts.Length; k++)
            {
                if (parts[k] > LeastPart)
                {
                    var own = parts[k] * weight / scale;
                    TensorPrimitives.MultiplyAdd<double>(point, own, sums[k], sums[k]);
                    weights[k] += own;
                    squaredWeights[k] += own * own;
                    squaredDistances[k] += own * modes[k].SquaredDistance(point, square);
                }
            }
        }

        foreach (var (k, mode) in modes.Index().Where(entry => squaredWeights[entry.Index] > 0))
        {
            // Kish's effective sample size.
            var worth = weights[k] * weights[k] / squaredWeights[k];
            mode.Learn(sums[k].Times(1 / weights[k]), squaredDistances[k] / weights[k], worth);
        }

        return weights.Times(scale);
    }
}
