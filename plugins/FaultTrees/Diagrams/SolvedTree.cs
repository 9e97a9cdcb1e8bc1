namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>The diagram of each module of a tree or, where that would be too large, two that bracket it.</summary>
internal sealed class SolvedTree
{
    private const int FirstCap = 64;

    /// <summary>The further time that the bounds get, as a part of that which did not suffice for an exact answer.</summary>
    private const double BoundsShare = 0.3;

    private readonly Allowance allowance;
    private readonly Dictionary<int, (Diagram Lower, Diagram Upper)> diagrams = [];
    private Allowance? forBounds;

    /// <param name="tree">The tree.</param>
    /// <param name="leaves">The chance of each of its nodes that is a leaf.</param>
    /// <param name="allowance">The limits.</param>
    public SolvedTree(FaultTree tree, Chance[] leaves, Allowance allowance)
    {
        this.allowance = allowance;
        Modules = new(tree);
        Chances = [.. leaves, .. new Chance[Modules.Nodes.Count - leaves.Length]];
        foreach (var module in Modules.InnerFirst)
        {
            diagrams[module] = Solve(module);
            Chances[module] = diagrams[module].Upper.ChanceOf(Chances);
        }
    }

    public Modules Modules { get; }

    /// <summary>The chance of each leaf and module.</summary>
    public Chance[] Chances { get; }

    /// <summary>The probability of each named gate, if the diagrams are exact.</summary>
    public Dictionary<int, double> Gates { get; } = [];

    /// <summary>The limit that was passed; null if the diagrams are exact.</summary>
    public string? Passed { get; private set; }

    public Diagram this[int module] => diagrams[module].Upper;

    /// <summary>The top's probability for other chances of the leaves. The array receives those of the modules.</summary>
    public double ProbabilityFor(Chance[] nodes)
    {
        foreach (var module in Modules.InnerFirst)
        {
            nodes[module] = this[module].ChanceOf(nodes);
        }

        return nodes[Modules.Top].Yes;
    }

    /// <summary>Proven bounds of the top's probability, for probabilities of the leaves anywhere in their ranges.</summary>
    public Interval BoundsFor(Func<int, Interval?> rangeOf)
    {
        Interval[] ranges = [.. Chances.Select((chance, node) => rangeOf(node) ?? new(chance.Yes, chance.Yes))];
        foreach (var module in Modules.InnerFirst)
        {
            ranges[module] = new(diagrams[module].Lower.Bound(ranges, Math.Min), diagrams[module].Upper.Bound(ranges, Math.Max));
        }

        return ranges[Modules.Top];
    }

    private (Diagram Lower, Diagram Upper) Solve(int module)
    {
        try
        {
            var winner = new Race(Modules, module, Chances, allowance).Run();
            foreach (var (gate, probability) in winner.Gates)
            {
                Gates[gate] = probability;
            }

            var exact = winner.Upper;
            return (exact, exact);
        }
        catch (AllowanceSpentException spent)
        {
            Passed ??= spent.Message;
            return Bracket([.. Orders.Of(Modules, module)], forBounds ??= allowance.Anew(BoundsShare));
        }
    }

    /// <summary>Ever larger caps in each order, while there is time. The first is small enough always to be finished.</summary>
    private (Diagram Lower, Diagram Upper) Bracket(List<List<int>> walks, Allowance time)
    {
        var (lower, upper) = Capped(walks[0], FirstCap, _ => time.Cancellation.ThrowIfCancellationRequested());
        try
        {
            for (var cap = FirstCap; cap < time.Nodes && ChanceOf(lower) < (1 - 1e-6) * ChanceOf(upper); cap *= 4)
            {
                foreach (var found in walks.Select(walk => Capped(walk, cap, time.Watch)))
                {
                    lower = ChanceOf(found.Lower) > ChanceOf(lower) ? found.Lower : lower;
                    upper = ChanceOf(found.Upper) < ChanceOf(upper) ? found.Upper : upper;
                }
            }
        }
        catch (AllowanceSpentException)
        {
            // The best so far stand.
        }

        return (lower, upper);

        double ChanceOf(Diagram diagram) => diagram.ChanceOf(Chances).Yes;

        (Diagram Lower, Diagram Upper) Capped(List<int> walk, int cap, Action<int> watch)
        {
            var builder = new ModuleBuilder(Modules, walk, Chances, watch, cap);
            builder.TryFinish(long.MaxValue / 2);
            return (builder.Lower, builder.Upper);
        }
    }
}
