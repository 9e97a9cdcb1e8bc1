namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>The diagram of each module of a tree or, where that would be too large, two that bracket it.</summary>
internal sealed class SolvedTree
{
    private const int FirstCap = 64;

    /// <summary>The further time that the bounds get, as a part of that which did not suffice for an exact answer.</summary>
    private const double BoundsShare = 0.3;

    private readonly DiagramBudget budget;
    private readonly Dictionary<int, (Diagram Lower, Diagram Upper)> diagrams = [];
    private DiagramBudget? forBounds;

    /// <param name="tree">The tree.</param>
    /// <param name="leaves">The chance of each of its nodes that is a leaf.</param>
    /// <param name="budget">The limits.</param>
    public SolvedTree(FaultTree tree, EventProbability[] leaves, DiagramBudget budget)
    {
        this.budget = budget;
        Modules = new(tree);
        Probabilities = [.. leaves, .. new EventProbability[Modules.Nodes.Count - leaves.Length]];
        foreach (var module in Modules.InnerFirst)
        {
            diagrams[module] = Solve(module);
            Probabilities[module] = diagrams[module].Upper.ProbabilityOf(Probabilities);
        }
    }

    public Modules Modules { get; }

    /// <summary>The chance of each leaf and module.</summary>
    public EventProbability[] Probabilities { get; }

    /// <summary>The probability of each named gate, if the diagrams are exact.</summary>
    public Dictionary<int, double> Gates { get; } = [];

    /// <summary>The limit that was passed; null if the diagrams are exact.</summary>
    public string? Passed { get; private set; }

    public Diagram this[int module] => diagrams[module].Upper;

    /// <summary>The top's probability for other chances of the leaves. The array receives those of the modules.</summary>
    public double ProbabilityFor(EventProbability[] nodes)
    {
        foreach (var module in Modules.InnerFirst)
        {
            nodes[module] = this[module].ProbabilityOf(nodes);
        }

        return nodes[Modules.Top].Yes;
    }

    /// <summary>Proven bounds of the top's probability, for probabilities of the leaves anywhere in their ranges.</summary>
    public Interval BoundsFor(Func<int, Interval?> rangeOf)
    {
        Interval[] ranges = [.. Probabilities.Select((chance, node) => rangeOf(node) ?? new(chance.Yes, chance.Yes))];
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
            var winner = new Race(Modules, module, Probabilities, budget).Run();
            foreach (var (gate, probability) in winner.Gates)
            {
                Gates[gate] = probability;
            }

            var exact = winner.Upper;
            return (exact, exact);
        }
        catch (DiagramBudgetException spent)
        {
            Passed ??= spent.Message;
            return Bracket([.. Orders.Of(Modules, module)], forBounds ??= budget.Anew(BoundsShare));
        }
    }

    /// <summary>Ever larger caps in each order, while there is time. The first is small enough always to be finished.</summary>
    private (Diagram Lower, Diagram Upper) Bracket(List<List<int>> walks, DiagramBudget time)
    {
        var (lower, upper) = Capped(walks[0], FirstCap, _ => time.Cancellation.ThrowIfCancellationRequested());
        try
        {
            for (var cap = FirstCap; cap < time.Nodes && ProbabilityOf(lower) < (1 - 1e-6) * ProbabilityOf(upper); cap *= 4)
            {
                foreach (var found in walks.Select(walk => Capped(walk, cap, time.Watch)))
                {
                    lower = ProbabilityOf(found.Lower) > ProbabilityOf(lower) ? found.Lower : lower;
                    upper = ProbabilityOf(found.Upper) < ProbabilityOf(upper) ? found.Upper : upper;
                }
            }
        }
        catch (DiagramBudgetException)
        {
            // The best so far stand.
        }

        return (lower, upper);

        double ProbabilityOf(Diagram diagram) => diagram.ProbabilityOf(Probabilities).Yes;

        (Diagram Lower, Diagram Upper) Capped(List<int> walk, int cap, Action<int> watch)
        {
            var builder = new ModuleBuilder(Modules, walk, Probabilities, watch, cap);
            builder.TryFinish(long.MaxValue / 2);
            return (builder.Lower, builder.Upper);
        }
    }
}
