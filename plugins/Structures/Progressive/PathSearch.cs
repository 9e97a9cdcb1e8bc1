namespace ReliabilityFramework.Structures.Progressive;

/// <summary>A sequence of failures. <c>Bound</c> is the least probability of any two of its events.</summary>
internal sealed record Path(string State, int[] Modes, HalfSpace[] Planes, double Bound, double Probability);

/// <summary>
/// Branch and bound over sequences of failure, the likeliest first (Murotsu and others 1984). A path is the intersection of its events, each
/// linearised at its own design point, so every probability here is first-order.
/// </summary>
internal sealed class PathSearch
{
    private const int MostCounted = 200;

    /// <summary>The Sobol points with which the intersection of a path's planes is integrated.</summary>
    private const int Samples = 512;

    private readonly int dimension;
    private readonly States states;
    private readonly SobolSequence sequence;
    private readonly List<Path> left;
    private readonly List<Path> counted;

    public PathSearch(IAnalysis analysis, int modes, double cutoff, int maxBranches)
    {
        states = new(analysis, modes);
        dimension = analysis.Space.Axes.Count;
        sequence = new(2 * dimension);
        var open = new PriorityQueue<Path, double>([(new(states.Intact, [], [], 1, 1), -1)]);
        for (var followed = 0; followed < maxBranches && open.TryPeek(out var path, out _) && path.Bound > cutoff * Likeliest; followed++)
        {
            foreach (var branch in Branches(open.Dequeue()))
            {
                if (states.HasCollapsed(branch.State))
                {
                    Whole.Add(branch);
                }
                else
                {
                    open.Enqueue(branch, -branch.Bound);
                }
            }
        }

        Whole.Sort((a, b) => b.Probability.CompareTo(a.Probability));
        left = [.. open.UnorderedItems.Select(item => item.Element)];
        counted = [.. Whole.TakeWhile(path => path.Probability > cutoff * Whole[0].Probability).Take(MostCounted)];
    }

    /// <summary>The paths that end in collapse, the likeliest first.</summary>
    public List<Path> Whole { get; } = [];

    /// <summary>The likeliest path alone, and the sum of all with the branches that were left.</summary>
    public Interval Bounds
    {
        get
        {
            var upper = Math.Min(1, Sum([.. Whole, .. left], path => path.Bound));
            return new(Math.Min(Likeliest, upper), upper);
        }
    }

    /// <summary>What the paths that are not in <see cref="Union"/> could add to it.</summary>
    public double Rest => Sum([.. left, .. Whole.Skip(counted.Count)], path => path.Probability);

    private double Likeliest => Whole.Select(path => path.Probability).DefaultIfEmpty().Max();

    /// <summary>The probability of any of the likely paths. A point of one path counts for one over the number of paths that hold it.</summary>
    public double Union()
    {
        var planes = counted.SelectMany(path => path.Planes).Distinct().ToList();
        var union = 0.0;
        foreach (var (index, path) in counted.Index())
        {
            var polyhedron = new Polyhedron(path.Planes);
            for (var sample = 0; sample < Samples; sample++)
            {
                var (y, weight) = Draw(polyhedron, sample, index);
                if (weight > 0)
                {
                    double[] free = [.. Enumerable.Range(dimension, dimension).Select(axis => Normal(axis, sample, index))];
                    union += weight / Samples / Holders(polyhedron.PointAt(y, free));
                }
            }
        }

        return Math.Clamp(union, Bounds.Lower, Bounds.Upper);

        int Holders(double[] point)
        {
            var holding = planes.Where(plane => plane.Holds(point)).ToHashSet();
            return Math.Max(1, counted.Count(path => Array.TrueForAll(path.Planes, holding.Contains)));
        }
    }

    public bool IsDoubtful(Path path) => path.Planes.Any(states.Doubtful.Contains);

    /// <summary>Paths that end in the same event lie within it.</summary>
    private static double Sum(IEnumerable<Path> paths, Func<Path, double> size) => paths
        .GroupBy(path => path.Planes.LastOrDefault())
        .Sum(same => Math.Min(same.Sum(size), same.Key?.Probability ?? 1));

    private double Normal(int axis, int sample, int scrambling) =>
        sequence.Normal(axis, (uint)sample, (uint)(scrambling * 2 * dimension + axis + 1) * 0x9E3779B9);

    private (double[] Y, double Weight) Draw(Polyhedron polyhedron, int sample, int scrambling)
    {
        double[] y = [.. Enumerable.Range(0, polyhedron.Rank).Select(axis => StandardNormal.Cdf(Normal(axis, sample, scrambling)))];
        return (y, polyhedron.Draw(y));
    }

    private IEnumerable<Path> Branches(Path path)
    {
        foreach (var (mode, plane) in states.Next(path.State).Index())
        {
            if (plane?.Probability > 0)
            {
                var bound = path.Planes.Select(plane.ProbabilityWith).Append(plane.Probability).Append(path.Bound).Min();
                HalfSpace[] planes = [.. path.Planes, plane];
                var polyhedron = new Polyhedron(planes);
                var probability = Enumerable.Range(0, Samples).Average(sample => Draw(polyhedron, sample, 0).Weight);
                yield return new(States.After(path.State, mode), [.. path.Modes, mode], planes, bound, probability);
            }
        }
    }
}
