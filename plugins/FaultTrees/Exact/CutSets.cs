using System.Collections.Immutable;
using ReliabilityFramework.FaultTrees.Diagrams;

namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>The least sets of leaves that give the top event when they occur and no other does. A module stands for its own cut sets.</summary>
internal sealed class CutSets
{
    private readonly SolvedTree solved;
    private readonly Dictionary<int, Family> families = [];

    public CutSets(SolvedTree solved, DiagramBudget budget)
    {
        this.solved = solved;
        foreach (var module in solved.Modules.InnerFirst)
        {
            var sets = new SetFamilies(budget);
            var root = sets.MinimalSolutions(solved[module]);
            families[module] = Measure([.. sets.Decisions], root, module);
        }
    }

    public double Count => families[solved.Modules.Top] is var top ? top.Counts[top.Root] : 0;

    /// <summary>Best first: each set is found by following the likeliest way, and every way not taken waits with the best that it can give.</summary>
    public ResultTable Likeliest(int count)
    {
        var found = new List<List<int>>();
        var waiting = new PriorityQueue<Search, double>();
        Offer(Opened(new([], [], 0), families[solved.Modules.Top], families[solved.Modules.Top].Root));
        while (found.Count < count && waiting.TryDequeue(out var search, out _))
        {
            while (search is { Open.IsEmpty: false })
            {
                var (with, without) = Branch(search);
                Offer(without is null || with?.Cost <= without.Cost ? without : with);
                search = without is null || with?.Cost <= without.Cost ? with : without;
            }

            found.Add([.. search?.Leaves ?? []]);
        }

        var top = solved.Probabilities[solved.Modules.Top].Yes;
        var rows = found.ConvertAll(
            set => set.Aggregate(1.0, (product, leaf) => product * solved.Probabilities[leaf].Yes) is var p ? [p, set.Count, p / top] : Array.Empty<double>());
        return new(["probability", "order", "share"], rows)
        {
            Labels = found.ConvertAll(set => set.Count == 0 ? "(no event)" : string.Join(" and ", set.Select(NameOf).Order(StringComparer.Ordinal))),
            Caption = "The likeliest minimal cut sets",
            Plot = new(PlotKind.Bars, null, "probability"),
        };

        void Offer(Search? search)
        {
            if (search is not null)
            {
                waiting.Enqueue(search, search.Cost);
            }
        }
    }

    private static Search? Opened(Search search, Family family, int at) => at switch
    {
        SetFamilies.None => null,
        SetFamilies.Empty => search,
        _ => family.Counts[at] == 0 ? null : new(search.Leaves, search.Open.Push((family, at)), search.Cost + family.Costs[at]),
    };

    private string? NameOf(int leaf) => solved.Modules.Nodes[leaf].Name;

    /// <summary>−ln p, kept finite so that costs can be subtracted.</summary>
    private double CostOf(int leaf) => -Math.Log(Math.Max(solved.Probabilities[leaf].Yes, double.Epsilon));

    private (Search? With, Search? Without) Branch(Search search)
    {
        var open = search.Open.Pop(out var next);
        var rest = new Search(search.Leaves, open, search.Cost - next.Family.Costs[next.At]);
        var (level, low, high) = next.Family.Decisions[next.At];
        var node = solved[next.Family.Module].Variables[level];
        var taken = node != next.Family.Module && families.TryGetValue(node, out var inner)
            ? Opened(rest, inner, inner.Root)
            : rest with { Leaves = rest.Leaves.Push(node), Cost = rest.Cost + CostOf(node) };
        return (taken is null ? null : Opened(taken, next.Family, high), Opened(rest, next.Family, low));
    }

    private Family Measure(Decision[] decisions, int root, int module)
    {
        var (counts, costs) = (new double[decisions.Length], new double[decisions.Length]);
        (counts[SetFamilies.Empty], costs[SetFamilies.None]) = (1, double.PositiveInfinity);
        for (var index = 2; index < decisions.Length; index++)
        {
            var (level, low, high) = decisions[index];
            var node = solved[module].Variables[level];
            var (count, cost) = families.TryGetValue(node, out var inner) ? (inner.Counts[inner.Root], inner.Costs[inner.Root]) : (1, CostOf(node));
            counts[index] = counts[low] + count * counts[high];
            costs[index] = Math.Min(costs[low], cost + costs[high]);
        }

        return new(module, decisions, root, counts, costs);
    }

    /// <summary>A module's cut sets. For each decision, the number of sets under it and the cost of the likeliest.</summary>
    private sealed record Family(int Module, Decision[] Decisions, int Root, double[] Counts, double[] Costs);

    /// <summary>The leaves chosen, the families from each of which a set is still to be chosen, and the least cost of the whole.</summary>
    private sealed record Search(ImmutableStack<int> Leaves, ImmutableStack<(Family Family, int At)> Open, double Cost);
}
