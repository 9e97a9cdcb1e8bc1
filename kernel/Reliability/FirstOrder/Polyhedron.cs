using System.Numerics.Tensors;

namespace ReliabilityFramework.Kernel;

/// <summary>
/// The intersection of half-spaces, sampled by sequential conditioning (Genz 1992). In a basis in which each half-space needs only the
/// coordinates up to its own, each coordinate is drawn within its limits, and the weight is the product of their probabilities.
/// </summary>
internal sealed class Polyhedron
{
    private const double Flat = 1e-7;

    private readonly List<double[]> basis = [];

    /// <summary>For each coordinate, the limits c · y ≥ β that end with it.</summary>
    private readonly List<List<(double[] C, double Beta)>> limits = [];

    /// <summary>Gram-Schmidt, with the half-space first that is least likely at the means of the coordinates before it.</summary>
    public Polyhedron(IEnumerable<HalfSpace> spaces)
    {
        var open = spaces.Select(space => new Open(space.Alpha, space.Beta)).ToList();
        while (open.MaxBy(space => (space.Beta - space.AtMeans) / space.Rest.Norm()) is { } next)
        {
            var threshold = Math.Min((next.Beta - next.AtMeans) / next.Rest.Norm(), DesignPointSearch.Farthest);
            var mean = StandardNormal.Density(threshold) / StandardNormal.Cdf(-threshold);
            basis.Add(next.Rest.Unit());
            open.ForEach(space => space.Project(basis[^1], mean));
            limits.Add([.. open.Where(IsSpanned).Select(space => (space.C.ToArray(), space.Beta))]);
            open.RemoveAll(IsSpanned);
        }

        static bool IsSpanned(Open space) => space.Rest.Norm() < Flat;
    }

    public int Rank => basis.Count;

    /// <summary>Turns uniform numbers into a point's coordinates in the basis.</summary>
    /// <returns>Its weight, whose mean is the probability.</returns>
    public double Draw(Span<double> y)
    {
        var weight = 1.0;
        for (var k = 0; k < Rank && weight > 0; k++)
        {
            var (from, to) = (double.NegativeInfinity, double.PositiveInfinity);
            foreach (var (c, beta) in limits[k])
            {
                var edge = (beta - (k == 0 ? 0 : TensorPrimitives.Dot(c.AsSpan(0, k), y[..k]))) / c[k];
                if (c[k] > 0)
                {
                    from = Math.Max(from, edge);
                }
                else
                {
                    to = Math.Min(to, edge);
                }
            }

            var probability = Math.Max(StandardNormal.Between(from, to), 0);
            y[k] = Within(from, to, probability, y[k]);
            weight *= double.IsFinite(y[k]) ? probability : 0;
        }

        return weight;
    }

    /// <summary>A standard normal point with its part in the basis replaced.</summary>
    public double[] PointAt(double[] y, double[] normal) =>
        basis.Index().Aggregate(normal, (point, axis) => point.Plus(y[axis.Index] - normal.Dot(axis.Item), axis.Item));

    /// <summary>The normal between two limits that has this part of their probability beyond it, counted in the tail where they lie.</summary>
    public static double Within(double from, double to, double probability, double uniform) => from > 0
        ? -StandardNormal.Quantile(StandardNormal.Cdf(-to) + uniform * probability)
        : StandardNormal.Quantile(StandardNormal.Cdf(from) + uniform * probability);

    private sealed class Open(double[] alpha, double beta)
    {
        public double Beta => beta;

        public double[] Rest { get; private set; } = alpha;

        public List<double> C { get; } = [];

        public double AtMeans { get; private set; }

        public void Project(double[] axis, double mean)
        {
            C.Add(Rest.Dot(axis));
            Rest = Rest.Plus(-C[^1], axis);
            AtMeans += C[^1] * mean;
        }
    }
}
