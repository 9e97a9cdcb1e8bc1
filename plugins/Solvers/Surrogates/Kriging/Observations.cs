using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>The real evaluations so far. They hold the source's own values, so one set serves every level of a response.</summary>
internal sealed class Observations
{
    /// <summary>A tree with more leaves is learnt as one margin, to bound the time.</summary>
    public const int MostLeaves = 12;

    private const int Candidates = 2000;
    private const double DesignRadius = 6;

    private readonly List<double[]> points = [];
    private readonly List<double> values = [];
    private readonly List<double[]> leafMargins = [];
    private readonly List<double[]> failed = [];

    /// <summary>The points that have a value.</summary>
    public IReadOnlyList<double[]> Points => points;

    public IReadOnlyList<double> Values => values;

    public int FailedCount => failed.Count;

    public int Count => points.Count + failed.Count;

    public static int StartSize(int dimension) => Math.Max(12, 3 * dimension);

    /// <summary>The limit's tree, if its leaves are learnt one by one.</summary>
    public static BalancedTree? TreeOf(LimitFunction limit) =>
        ((limit.Source as StratumSource)?.Whole ?? limit.Source) is BalancedTree { Leaves.Count: <= MostLeaves } tree ? tree : null;

    /// <summary>The origin, and then each time the farthest from those chosen, among random points of a ball. They reach where failure is.</summary>
    public void Start(LimitFunction limit)
    {
        var dimension = limit.Dimension;
        var ball = limit.Random.Normals(Candidates * dimension).Chunk(dimension)
            .Zip(limit.Random.Uniforms(Candidates), (normal, u) => normal.Unit().Times(DesignRadius * Math.Pow(u, 1.0 / dimension)));
        var count = (int)Math.Min(StartSize(dimension), limit.Left);
        double[][] origin = [new double[dimension]];
        Add(limit, [.. origin.Concat(Farthest([.. ball], count - 1, origin)).Take(count)]);
    }

    public void Add(LimitFunction limit, IReadOnlyList<double[]> batch)
    {
        var leaves = TreeOf(limit)?.Leaves ?? [];
        var found = new (double Value, double[] Leaves)[batch.Count];
        limit.Source.Evaluate(batch.Count, Draws.Given(batch), (block, margins) =>
        {
            for (var row = 0; row < block.Count; row++)
            {
                found[block.Start + row] = (margins[row], [.. leaves.Select(leaf => block.Margins(leaf)[row])]);
            }
        });
        foreach (var (point, (value, ofLeaves)) in batch.Zip(found))
        {
            if (double.IsNaN(value))
            {
                failed.Add(point);
                continue;
            }

            points.Add(point);
            values.Add(value);
            leafMargins.Add(ofLeaves);
        }
    }

    /// <summary>One leaf's margin at each of the points.</summary>
    public double[] MarginsOf(int leaf) => [.. leafMargins.Select(margins => margins[leaf])];

    /// <summary>Whether the nearest evaluation is one that failed, so that one here would probably fail too.</summary>
    public bool IsNearFailed(double[] point) => failed.Count > 0 && failed.Min(point.DistanceTo) < points.Min(point.DistanceTo);

    /// <summary>Picks candidates one by one, each the farthest from all data and from those picked before.</summary>
    public List<double[]> Farthest(List<double[]> candidates, int count, IEnumerable<double[]> also) =>
        Spacing.Farthest(candidates, count, [.. points, .. failed, .. also]).ConvertAll(index => candidates[index]);
}
