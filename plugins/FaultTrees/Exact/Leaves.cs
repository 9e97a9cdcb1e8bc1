namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>A tree's leaves by kind, as positions in it.</summary>
internal sealed class Leaves(IQuestion question, FaultTree tree)
{
    private const int MostNamed = 5;

    public List<int> All { get; } = Where(tree, node => node is BasicEvent or LimitState);

    public List<int> LimitStates { get; } = Where(tree, node => node is LimitState);

    /// <summary>The basic events whose probability depends on variables.</summary>
    public List<int> Uncertain { get; } = Where(tree, node => node is BasicEvent { Probability: null });

    /// <summary>
    /// Each way in which leaves depend on each other, in words. Uncertain probabilities may share variables, since they are sampled together.
    /// </summary>
    public IEnumerable<string> Dependences()
    {
        if (LimitStates.Count + Uncertain.Count == 0)
        {
            return [];
        }

        var axes = question.Space.Axes;
        var users = All.SelectMany(question.AxesOf, (leaf, axis) => (Leaf: leaf, Axis: axis)).ToLookup(use => use.Axis, use => use.Leaf);
        var shared = from use in users
                     where use.Count() > 1 && (axes[use.Key].IsEvent || use.Any(IsLimitState))
                     select $"{Names(use)} share '{axes[use.Key].Name}'";
        var hidden = from leaf in Uncertain
                     where question.AxesOf(leaf).Count(axis => axes[axis].IsEvent) > 1
                     select $"the probability of {Names([leaf])} depends on another event";
        var correlated = from pair in CorrelatedPairs()
                         let both = users[pair.First].Union(users[pair.Second]).ToList()
                         where both.Count > 1 && both.Exists(IsLimitState)
                         select $"{Names(both)} depend on the correlated '{axes[pair.First].Name}' and '{axes[pair.Second].Name}'";
        return shared.Concat(hidden).Concat(correlated).Distinct().Take(MostNamed);
    }

    private static List<int> Where(FaultTree tree, Func<FaultTreeNode, bool> isWanted) =>
        [.. Enumerable.Range(0, tree.Nodes.Count).Where(node => isWanted(tree.Nodes[node]))];

    private bool IsLimitState(int leaf) => tree.Nodes[leaf] is LimitState;

    private string Names(IEnumerable<int> leaves) =>
        string.Join(", ", leaves.Take(MostNamed).Select(leaf => $"'{tree.Nodes[leaf].Name}'")) + (leaves.Count() > MostNamed ? " and more" : "");

    /// <summary>The correlations are L Lᵀ, and column j of L is the image of the j-th unit vector.</summary>
    private IEnumerable<(int First, int Second)> CorrelatedPairs()
    {
        var all = Enumerable.Range(0, question.Space.Axes.Count).ToList();
        var correlated = all.FindAll(axis => question.Space.Axes[axis].IsCorrelated);
        var columns = correlated.ConvertAll(axis => question.Space.ToCorrelated([.. all.Select(other => other == axis ? 1.0 : 0)]));
        return from first in correlated
               from second in correlated
               where first < second && Math.Abs(columns.Sum(column => column[first] * column[second])) > 1e-12
               select (first, second);
    }
}
