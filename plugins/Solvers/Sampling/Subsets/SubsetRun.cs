using MathNet.Numerics.Statistics;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Subsets;

/// <summary>
/// One run of subset simulation (Au and Beck 2001): the probability as a product of conditional ones, each about 0.1. The chains
/// move by adaptive conditional sampling (Papaioannou, Betz, Zwirglmaier and Straub 2015), all of them in one batch.
/// </summary>
internal sealed class SubsetRun
{
    private const double LevelProbability = 0.1;
    private const double WantedAcceptance = 0.44;
    private const double Least = 1e-20;

    private readonly LimitFunction limit;
    private readonly int size;
    private List<State> states;
    private double reached = 1;
    private double stepScale = 0.6;

    /// <summary>Runs to the end, with this many points a level.</summary>
    public SubsetRun(LimitFunction limit, int size)
    {
        this.limit = limit;
        this.size = size;
        var points = Draw(size);
        states = [.. limit.At(points).Select((margin, index) => new State(points[index], margin, index))];
        while (Descend())
        {
            Levels++;
        }

        Failures = [.. states.Where(state => state.Key < 0).OrderBy(state => state.Family)];
    }

    public int Levels { get; } = 1;

    /// <summary>Why the run ended before a tenth of a level had failed, if it did.</summary>
    public string? WhyStopped { get; private set; }

    /// <summary>The probability of the last level, which holds the failures.</summary>
    public double Reached => reached;

    /// <summary>The probability that each failure stands for.</summary>
    public double Weight => reached / size;

    public double Probability => Weight * Failures.Count;

    /// <summary>The last level's failures, those of one family together.</summary>
    public IReadOnlyList<State> Failures { get; }

    public IEnumerable<WeightedPoint> WeightedFailures => Failures.Select(state => new WeightedPoint(state.Point, Weight));

    private bool Descend()
    {
        double[] keys = [.. states.Select(state => state.Key)];
        var threshold = ArrayStatistics.OrderStatisticInplace(keys, Math.Max(1, (int)(size * LevelProbability)));
        if (threshold < 0)
        {
            return false;
        }

        // Where most points tie, as on a plateau or at infinity, the next level is those that are strictly better.
        threshold = keys.Count(key => key <= threshold) > size / 2 ? Math.BitDecrement(threshold) : threshold;
        var seeds = states.FindAll(state => state.Key <= threshold);
        WhyStopped = seeds.Count == 0 ? "the margin is flat, so it shows no way towards failure"
            : reached * seeds.Count / size < Least ? $"it found no failure down to a probability of {Least:0e0}"
            : limit.Left < size ? "the evaluations ran out"
            : null;
        if (WhyStopped is null)
        {
            reached *= (double)seeds.Count / size;
            states = Grow(seeds, threshold);
        }

        return WhyStopped is null;
    }

    /// <summary>Grows a chain from each seed until the level is full. A step u′ = ρu + σξ leaves the normal density as it is.</summary>
    private List<State> Grow(List<State> seeds, double threshold)
    {
        var spread = Spread(seeds);
        var grown = new List<State>(size);
        grown.AddRange(seeds);
        for (var step = 1; grown.Count < size; step++)
        {
            var moving = Math.Min(seeds.Count, size - grown.Count);
            var sigma = Array.ConvertAll(spread, deviation => Math.Min(1, stepScale * deviation));
            var proposals = Propose(seeds, moving, sigma);
            var accepted = 0;
            foreach (var (chain, margin) in limit.At(proposals).Index())
            {
                var proposal = new State(proposals[chain], margin, seeds[chain].Family);
                accepted += proposal.Key <= threshold ? 1 : 0;
                seeds[chain] = proposal.Key <= threshold ? proposal : seeds[chain];
                grown.Add(seeds[chain]);
            }

            stepScale = Math.Min(stepScale * Math.Exp(((double)accepted / moving - WantedAcceptance) / Math.Sqrt(step)), 10);
        }

        return grown;
    }

    private List<double[]> Propose(List<State> chains, int count, double[] sigma)
    {
        var rho = Array.ConvertAll(sigma, deviation => Math.Sqrt(1 - deviation * deviation));
        var proposals = Draw(count);
        for (var chain = 0; chain < count; chain++)
        {
            var (proposal, current) = (proposals[chain], chains[chain].Point);
            for (var axis = 0; axis < proposal.Length; axis++)
            {
                proposal[axis] = rho[axis] * current[axis] + sigma[axis] * proposal[axis];
            }
        }

        return proposals;
    }

    /// <summary>The seeds' standard deviation along each axis. Too few seeds, or seeds that all coincide, say nothing.</summary>
    private double[] Spread(List<State> seeds)
    {
        var (sums, squares) = (new double[limit.Dimension], new double[limit.Dimension]);
        var origin = seeds[0].Point;
        foreach (var seed in seeds)
        {
            for (var axis = 0; axis < sums.Length; axis++)
            {
                var offset = seed.Point[axis] - origin[axis];
                sums[axis] += offset;
                squares[axis] += offset * offset;
            }
        }

        var deviations = sums.Zip(squares, (sum, square) => Math.Sqrt((square - sum * sum / seeds.Count) / seeds.Count));
        return [.. deviations.Select(deviation => seeds.Count >= 30 && deviation > 1e-9 ? Math.Min(deviation, 1) : 1)];
    }

    private List<double[]> Draw(int count)
    {
        var dimension = limit.Dimension;
        var normals = limit.Random.Normals(count * dimension);
        return [.. Enumerable.Range(0, count).Select(point => normals.AsSpan(point * dimension, dimension).ToArray())];
    }

    /// <summary>A point of a chain. <c>Family</c> is its ancestor in the first level.</summary>
    public readonly record struct State(double[] Point, double Margin, int Family)
    {
        /// <summary>The margin, with a failed evaluation as the worst of all.</summary>
        public double Key => double.IsNaN(Margin) ? double.NegativeInfinity : Margin;
    }
}
