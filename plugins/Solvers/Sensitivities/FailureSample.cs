namespace ReliabilityFramework.Solvers.Sensitivities;

internal readonly record struct WeightedPoint(double[] Point, double Weight);

/// <summary>
/// Failed points with their weights. It keeps the first so many in the order of sampling, which is a fair sample, needs bounded
/// memory, and does not depend on the threads.
/// </summary>
internal sealed class FailureSample(int dimension) : IFailureRegion
{
    /// <summary>The width of the cells in z over which a variable's score is averaged.</summary>
    private const double Cell = 1.0 / 16;

    /// <summary>Neighbours may be of one chain, so errors come from the scatter between this many long stretches of the sample.</summary>
    private const int Stretches = 30;

    /// <summary>A share within this many standard errors of 0 is noise.</summary>
    private const double LeastErrors = 3;

    private readonly int capacity = Math.Clamp(2_000_000 / dimension, 500, 20_000);
    private readonly List<WeightedPoint> points = [];
    private readonly SortedDictionary<int, List<WeightedPoint>> batch = [];
    private int inBatch;
    private int cutOff = int.MaxValue;
    private List<Failure>? correlated;

    public IReadOnlyList<WeightedPoint> Points => points;

    public bool IsFull => points.Count >= capacity;

    /// <summary>This sample, unless it is too small, or failure too near certain, for its spread to say anything.</summary>
    public FailureSample? IfTelling(Estimate estimate) => points.Count >= 30 && estimate.Probability < 0.9 ? this : null;

    public void Add(WeightedPoint point)
    {
        if (!IsFull && point.Weight > 0)
        {
            points.Add(point);
        }
    }

    /// <summary>Takes the failures of a block, from any thread. With no weights, all count alike.</summary>
    public void Collect(IBlock block, ReadOnlySpan<double> margins, ReadOnlySpan<double> weights = default)
    {
        if (IsFull || block.Start > Volatile.Read(ref cutOff))
        {
            return;
        }

        List<WeightedPoint>? found = null;
        for (var row = 0; row < margins.Length; row++)
        {
            if (!(margins[row] > 0))
            {
                (found ??= []).Add(new(block.PointAt(row, dimension), weights.IsEmpty ? 1 : weights[row]));
            }
        }

        if (found is not null)
        {
            Keep(block.Start, found);
        }
    }

    public void EndBatch()
    {
        foreach (var point in batch.Values.SelectMany(found => found))
        {
            Add(point);
        }

        batch.Clear();
        (inBatch, cutOff) = (0, int.MaxValue);
    }

    /// <summary>
    /// How far failure moves each variable from its usual spread: the squared shift of its mean, and any growth of its variance.
    /// For a plane these are in proportion to the squared direction cosines, and two opposite regions do not cancel.
    /// </summary>
    public double[] Shares(IStandardSpace space)
    {
        var usual = space.Axes.Select(axis => axis.IsCorrelated ? 0.0 : 1).ToArray();
        foreach (var axis in Enumerable.Range(0, dimension).Where(axis => space.Axes[axis].IsCorrelated))
        {
            usual = usual.Plus(1, [.. space.ToCorrelatedGradient(new double[dimension].AlongAxis(axis, 1)).Select(value => value * value)]);
        }

        var sample = Correlated(space);
        var shares = new double[dimension];
        for (var axis = 0; axis < dimension; axis++)
        {
            var (mean, meanError) = MeanOf(sample, point => point.Gradient[axis]);
            var (growth, growthError) = MeanOf(sample, point => Math.Pow(point.Gradient[axis] - mean, 2) - usual[axis]);
            shares[axis] = (Math.Abs(mean) > LeastErrors * meanError ? mean * mean : 0) + (growth > LeastErrors * growthError ? growth : 0);
        }

        return shares;
    }

    /// <summary>
    /// The mean of the score ∂ ln f / ∂θ over the failures (Wu 1994). The score of a cell of z is the relative change of its
    /// probability, which holds also where the density jumps or its limits move. The outermost cells reach to infinity.
    /// </summary>
    public Sensitivity LogDerivatives(IStandardSpace space, int axis, IMarginal marginal)
    {
        var sample = Correlated(space);
        var sorted = sample.Select(point => point.Z[axis]).Order().ToList();
        var first = (int)Math.Floor(Math.Min(-2, sorted[sorted.Count / 20]) / Cell);
        var last = (int)Math.Ceiling(Math.Max(2, sorted[^(sorted.Count / 20 + 1)]) / Cell);
        double[] edges = [double.NegativeInfinity, .. Enumerable.Range(first, last - first + 1).Select(edge => edge * Cell), double.PositiveInfinity];
        var shifts = Array.ConvertAll(edges, z => double.IsFinite(z) ? marginal.ShiftAt(z) : default);
        var byMean = MeanScore([.. shifts.Select(shift => shift.ByMean)]);
        var byStd = MeanScore([.. shifts.Select(shift => shift.ByStd)]);
        return new(byMean.Mean, byStd.Mean, byMean.Error, byStd.Error);

        (double Mean, double Error) MeanScore(double[] shift)
        {
            var scores = edges.SkipLast(1).Select((from, cell) => CellScore(from, edges[cell + 1], shift[cell], shift[cell + 1])).ToArray();
            return MeanOf(sample, point =>
            {
                // The second term is what correlation adds to the score, (z − R⁻¹z) · shift.
                var cell = Math.Clamp((int)Math.Floor(point.Z[axis] / Cell) - first + 1, 0, scores.Length - 1);
                var here = 0.5 * (shift[Math.Max(cell, 1)] + shift[Math.Min(cell + 1, scores.Length - 1)]);
                return scores[cell] + (point.Z[axis] - point.Gradient[axis]) * here;
            });
        }
    }

    /// <summary>A figure's weighted mean over the failures, and its standard error by batch means.</summary>
    private static (double Mean, double Error) MeanOf(List<Failure> sample, Func<Failure, double> figure)
    {
        var (sums, weights) = (new double[Stretches], new double[Stretches]);
        for (var i = 0; i < sample.Count; i++)
        {
            sums[i * Stretches / sample.Count] += sample[i].Share * figure(sample[i]);
            weights[i * Stretches / sample.Count] += sample[i].Share;
        }

        var mean = sums.Sum();
        var deviations = sums.Plus(-mean, weights);
        return (mean, Math.Sqrt(deviations.Dot(deviations) * Stretches / (Stretches - 1)));
    }

    private static double CellScore(double from, double to, double shiftFrom, double shiftTo) =>
        (StandardNormal.Density(to) * shiftTo - StandardNormal.Density(from) * shiftFrom) / StandardNormal.Between(from, to);

    /// <summary>Blocks arrive in any order. Those that cannot be among the first are dropped.</summary>
    private void Keep(int start, List<WeightedPoint> found)
    {
        lock (batch)
        {
            batch[start] = found;
            inBatch += found.Count;
            while (points.Count + inBatch >= capacity && batch.Last() is var (lastStart, lastFound))
            {
                Volatile.Write(ref cutOff, lastStart);
                if (points.Count + inBatch - lastFound.Count < capacity)
                {
                    break;
                }

                batch.Remove(lastStart);
                inBatch -= lastFound.Count;
            }
        }
    }

    private List<Failure> Correlated(IStandardSpace space)
    {
        var total = correlated is null ? points.Sum(point => point.Weight) : 0;
        return correlated ??= points.ConvertAll(
            point => new Failure(space.ToCorrelated(point.Point), space.ToCorrelatedGradient(point.Point), point.Weight / total));
    }

    /// <summary>A point as correlated normals z, with R⁻¹z and its part of the whole weight.</summary>
    private sealed record Failure(double[] Z, double[] Gradient, double Share);
}
