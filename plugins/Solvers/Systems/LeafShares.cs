using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>The table of each leaf's share: the part of the system's failures in which it occurs. In a parallel system, every share is 1.</summary>
internal static class LeafShares
{
    private const string Name = "leaves";
    private const int MostPoints = 4000;

    /// <summary>The leaves, if there are several.</summary>
    public static int[] Of(FaultTree? tree) =>
        Enumerable.Range(0, tree?.Nodes.Count ?? 0).Where(node => tree?.Nodes[node] is LimitState or BasicEvent).ToArray() is [_, _, ..] leaves ? leaves : [];

    public static Estimate Add(Estimate estimate, FaultTree? tree, Func<int, double> shareOf) =>
        Add(estimate, [.. Of(tree).Select(leaf => (tree?.Nodes[leaf].Name ?? "", shareOf(leaf)))]);

    /// <summary>The shares in a sum of parts, each with its probability; none unless every part has them.</summary>
    public static Estimate Join(Estimate sum, IReadOnlyList<(Estimate Estimate, double Probability)> parts)
    {
        if (parts.Count == 0 || parts.Any(part => part.Estimate.Leaves.Count == 0))
        {
            return sum;
        }

        var total = parts.Sum(part => part.Probability);
        var shares = parts[0].Estimate.Leaves.Select(
            (leaf, index) => (leaf.Name, parts.Sum(part => part.Probability * part.Estimate.Leaves[index].Share) / total));
        return Add(sum, [.. shares]);
    }

    /// <summary>Evaluates some of a sampler's failures again, for their leaves. That is too dear with an external code.</summary>
    public static Estimate Add(Estimate estimate, LimitFunction limit, FaultTree tree)
    {
        var leaves = Of(tree);
        var count = (int)Math.Min(limit.Left, limit.IsCostly ? 0 : MostPoints);
        if (estimate is not { Region: FailureSample sample, IsComplement: false } || estimate.Tables.ContainsKey(Name) || leaves.Length == 0 || count < 100)
        {
            return estimate;
        }

        var points = limit.Random.Resample([.. sample.Points.Select(point => point.Weight)], count).CountBy(index => index).ToList();
        var occurring = new int[tree.Nodes.Count];
        limit.Evaluate(points.Count, Draws.Given(points.ConvertAll(point => sample.Points[point.Key].Point)), (block, _) =>
        {
            foreach (var leaf in leaves)
            {
                for (var row = 0; row < block.Count; row++)
                {
                    Interlocked.Add(ref occurring[leaf], block.Margins(leaf)[row] < 0 ? points[block.Start + row].Value : 0);
                }
            }
        });
        return Add(estimate, tree, leaf => (double)occurring[leaf] / points.Sum(point => point.Value));
    }

    private static Estimate Add(Estimate estimate, IReadOnlyList<(string Name, double Share)> leaves)
    {
        var sorted = leaves.OrderByDescending(leaf => leaf.Share).ToList();
        var table = new ResultTable(["share"], [.. sorted.Select(leaf => new[] { leaf.Share })])
        {
            Labels = sorted.ConvertAll(leaf => leaf.Name),
            Caption = "The part of the failures in which each leaf occurs",
            Plot = new(PlotKind.Bars, null, "share"),
        };
        return leaves.Count == 0 ? estimate : estimate with { Leaves = leaves, Tables = estimate.Tables.SetItem(Name, table) };
    }
}
