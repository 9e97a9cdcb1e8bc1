using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>
/// Tests the planes where the system fails, which for a parallel system is far from any leaf's design point. A leaf decides some of the
/// failures. Beside a few of those, its real limit state is found from two evaluations, and its distance t from the plane changes their
/// probability by e^(−t / d), where d is their mean depth behind the plane.
/// </summary>
/// <param name="chain">The real chain.</param>
/// <param name="tree">The real tree.</param>
/// <param name="failures">Failures of the planes, each with every node's margin by the planes.</param>
internal sealed class PlaneCheck(ISource chain, FaultTree tree, IReadOnlyList<(WeightedPoint Sample, double[] Margins)> failures)
{
    private const int PointsEach = 4;
    private const double Step = 0.3;
    private const double Farthest = 3;

    /// <returns>The rough factor by which the planes' probability is too low.</returns>
    public double Correction(IReadOnlyDictionary<int, LeafPlanes> leaves, RandomSource random)
    {
        var probes = leaves.Where(leaf => leaf.Value.Spaces.Count > 0).SelectMany(leaf => ProbesOf(leaf.Key, leaf.Value, random)).ToList();
        List<double[]> points = [.. probes.SelectMany(probe => new[] { probe.OnPlane, probe.Behind })];
        var margins = new double[points.Count];
        chain.Evaluate(points.Count, Draws.Given(points), (block, _) =>
        {
            for (var row = 0; row < block.Count; row++)
            {
                margins[block.Start + row] = block.Margins(probes[(block.Start + row) / 2].Leaf)[row];
            }
        });

        var gains = probes.Select((probe, index) => (probe.Leaf, probe.Share, Gain: Gain(probe, margins[2 * index], margins[2 * index + 1])));
        return gains.GroupBy(probe => probe.Leaf).Aggregate(1.0, (factor, leaf) => factor * leaf.Average(probe => 1 + probe.Share * (probe.Gain - 1)));
    }

    private static double Gain(Probe probe, double onPlane, double behind)
    {
        var distance = Step * onPlane / (onPlane - behind);
        var runsAsThePlaneDoes = double.IsFinite(distance) && (behind < onPlane) == probe.Occurs;
        distance = runsAsThePlaneDoes ? Math.Clamp(distance, -Farthest, Farthest) : (behind < 0) == probe.Occurs ? -Farthest : Farthest;
        return Math.Exp(-distance / probe.Depth);
    }

    private List<Probe> ProbesOf(int leaf, LeafPlanes planes, RandomSource random)
    {
        var decided = failures.Where(failure => LinearSystem.Margins(tree, node => (node == leaf ? -1 : 1) * failure.Margins[node])[^1] > 0).ToList();
        var weights = decided.ConvertAll(failure => failure.Sample.Weight);
        var share = weights.Sum() / failures.Sum(failure => failure.Sample.Weight);
        var depth = decided.Sum(failure => failure.Sample.Weight * Math.Abs(failure.Margins[leaf])) / weights.Sum();
        return
        [
            .. from index in random.Resample(weights, PointsEach)
               let point = decided[index].Sample.Point
               let plane = planes.Spaces.OrderBy(space => space.Beta - space.Alpha.Dot(point)).First()
               let beyond = plane.Alpha.Dot(point) - plane.Beta
               let onPlane = point.Plus(-beyond, plane.Alpha)
               select new Probe(leaf, decided[index].Margins[leaf] < 0, onPlane, onPlane.Plus(Math.CopySign(Step, beyond), plane.Alpha), share, depth),
        ];
    }

    private sealed record Probe(int Leaf, bool Occurs, double[] OnPlane, double[] Behind, double Share, double Depth);
}
