using ReliabilityFramework.Solvers.Sampling;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>
/// Looks for ways to fail that the planes do not have. Two planes may never fail together where the real leaves, which bend, do. The other
/// cut sets then make up the whole answer, and a check at their failures finds nothing wrong.
/// </summary>
internal static class CutSetCheck
{
    private const int Samples = 20_000;

    /// <summary>How far each plane is moved, in standard deviations, to stand for a leaf that bends.</summary>
    private const double Slack = 0.75;

    /// <summary>A path that has less than this part of what it has with the slack is as good as closed.</summary>
    private const double Closed = 1e-6;

    private const int DrawsEach = 32;
    private const double LargestRatio = 1.5;
    private const double LeastErrors = 3;

    /// <summary>Why the planes' probability may be far too low, or null.</summary>
    public static string? Doubt(LimitFunction limit, FaultTree tree, LinearSystem system, Estimate planes)
    {
        if (!limit.IsCostly && limit.Left >= Samples && Sampled(limit, tree, system, planes) is { } real)
        {
            return real.Probability * (1 - LeastErrors * Math.Min(real.Cov, 0.25)) > LargestRatio * planes.Probability
                ? $"The real leaves fail together where their planes do not: a sample gives about {real.Probability:0.0e+0}. Use 'auto'."
                : null;
        }

        return HasClosedPath(system, limit.Random)
            ? "The planes of one cut set never fail together, but its real leaves may, and that could matter. Use 'auto'."
            : null;
    }

    /// <summary>Importance sampling around every design point, of the probability that the basic events complete what the leaves have begun.</summary>
    private static Estimate? Sampled(LimitFunction limit, FaultTree tree, LinearSystem system, Estimate planes)
    {
        const double WideShare = 0.3;
        const int FailuresTaken = 20;
        var centres = system.PhysicalPlanes.Select(plane => plane.Nearest).ToList();
        if (planes.Region is FailureSample { Points: [_, ..] failures })
        {
            centres.AddRange(Enumerable.Range(0, FailuresTaken).Select(index => failures[index * failures.Count / FailuresTaken].Point));
        }

        if (centres.Count == 0 || TreeDiagram.Of(tree, CancellationToken.None) is not { } diagram)
        {
            return null;
        }

        var density = NormalMixture.Around(centres.ConvertAll(centre => (centre, 1.0)), WideShare);
        var parts = new double[Samples];
        limit.Evaluate(Samples, density.Draw(limit.Random.NextStream()), (block, _) =>
        {
            density.Weigh(block, parts.AsSpan(block.Start));
            for (var row = 0; row < block.Count; row++)
            {
                parts[block.Start + row] *= diagram.ProbabilityGiven(
                    leaf => (tree.Nodes[leaf] as BasicEvent)?.Probability ?? (block.Margins(leaf)[row] < 0 ? 1 : 0));
            }
        });

        var mean = new WeightedMean();
        Array.ForEach(parts, part => mean.Add(part, unknownPart: 0));
        return mean.Estimate;
    }

    /// <summary>Whether, with some slack in every plane, the paths that were closed would hold more than those that were open.</summary>
    private static bool HasClosedPath(LinearSystem system, RandomSource random)
    {
        if (system.Series is not null || TreeDiagram.Of(system.Tree, CancellationToken.None) is not { } diagram)
        {
            return false;
        }

        var (open, closed) = (0.0, 0.0);
        foreach (var path in diagram.Paths().Take(PathSampling.MostPaths))
        {
            var spaces = path.States.Select(state => system.SpaceOf(state.Leaf, state.Occurs)).ToList();
            var loose = ProbabilityOf(spaces.Select(space => space with { Beta = space.Beta - Slack }), random);
            var isClosed = ProbabilityOf(spaces, random) < Math.Pow(Closed, Math.Max(1, spaces.Count / 2.0)) * loose;
            var part = loose * diagram.ProbabilityOf(path.Remainder);
            (open, closed) = isClosed ? (open, closed + part) : (open + part, closed);
        }

        return closed > open;
    }

    private static double ProbabilityOf(IEnumerable<HalfSpace> spaces, RandomSource random)
    {
        var polyhedron = new Polyhedron(spaces);
        return Enumerable.Range(0, DrawsEach).Average(_ => polyhedron.Draw(random.Uniforms(polyhedron.Rank)));
    }
}
