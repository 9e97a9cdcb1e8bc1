namespace ReliabilityFramework.Solvers.Systems;

/// <summary>One way through the physical leaves, with the function of the basic events that remains.</summary>
internal sealed record TreePath(IReadOnlyList<(int Leaf, bool Occurs)> States, int Remainder);

/// <summary>
/// A tree as a decision diagram that tests the physical leaves first: those that depend on variables. Below them only independent basic
/// events remain, whose probability is exact.
/// </summary>
internal sealed class TreeDiagram
{
    private const int MostSteps = 2_000_000;

    /// <summary>With so few basic events, a sampler does as well on the tree as it is.</summary>
    private const int FewEvents = 4;

    private readonly FaultTree tree;
    private readonly DecisionDiagram diagram;

    /// <summary>The leaf at each level.</summary>
    private readonly int[] leaves;
    private readonly int physical;
    private readonly int root;
    private readonly List<double> probabilities = [0, 1];

    /// <summary>The decisions under the root, each after its parts.</summary>
    private readonly Lazy<int[]> needed;

    private TreeDiagram(FaultTree tree, CancellationToken cancellation)
    {
        this.tree = tree;
        diagram = new(now =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (now.Steps >= MostSteps)
            {
                throw new TooLargeException();
            }
        });
        leaves = [.. Enumerable.Range(0, tree.Nodes.Count).Where(node => tree.Nodes[node] is LimitState or BasicEvent).OrderBy(IsBasic)];
        physical = tree.Nodes.Count(IsPhysical);
        var functions = new int[tree.Nodes.Count];
        foreach (var (level, leaf) in leaves.Index())
        {
            functions[leaf] = diagram.Add(new(level, DecisionDiagram.False, DecisionDiagram.True));
        }

        foreach (var (index, node) in tree.Nodes.Index())
        {
            functions[index] = node switch
            {
                Gate gate => gate.Combine(
                    [.. gate.Inputs.Select(input => functions[input]).OrderByDescending(input => diagram[input].Level)], diagram.And, diagram.Or, diagram.Not),
                HouseEvent { Occurs: true } => DecisionDiagram.True,
                _ => functions[index],
            };
        }

        root = functions[^1];
        needed = new(() => [.. Under(leaves.Length).Where(function => function > DecisionDiagram.True)]);

        bool IsBasic(int node) => !IsPhysical(tree.Nodes[node]);
    }

    public static bool IsPhysical(FaultTreeNode node) => node is LimitState or BasicEvent { Probability: null };

    /// <returns>The diagram, or null if it would be large.</returns>
    public static TreeDiagram? Of(FaultTree tree, CancellationToken cancellation)
    {
        try
        {
            return new(tree, cancellation);
        }
        catch (TooLargeException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether it is worth building the diagram in order to reduce a tree. A basic event that a physical leaf names is not independent of it.
    /// </summary>
    public static bool MayReduce(IQuestion question, FaultTree tree) =>
        tree.Nodes.Count(node => node is BasicEvent { Probability: not null }) > FewEvents
        && Enumerable.Range(0, tree.Nodes.Count).Where(node => IsPhysical(tree.Nodes[node])).All(node => !NamesEvent(question, tree, node));

    public static bool NamesEvent(IQuestion question, FaultTree tree, int leaf) =>
        question.AxesOf(leaf).Count(axis => question.Space.Axes[axis].IsEvent) > (tree.Nodes[leaf] is BasicEvent ? 1 : 0);

    /// <summary>The probability of a function of the basic events alone.</summary>
    public double ProbabilityOf(int remainder)
    {
        while (probabilities.Count <= remainder)
        {
            var (level, low, high) = diagram[probabilities.Count];
            var p = ChanceAt(level);
            probabilities.Add(p * probabilities[high] + (1 - p) * probabilities[low]);
        }

        return probabilities[remainder];
    }

    /// <summary>The top event's probability, if the leaves were independent. A leaf that is known to occur has 1.</summary>
    /// <param name="chanceOf">Gives the probability of a leaf, by its position in the tree.</param>
    public double ProbabilityGiven(Func<int, double> chanceOf)
    {
        var chances = Array.ConvertAll(leaves, leaf => chanceOf(leaf));
        var ofFunction = new double[root + 2];
        ofFunction[DecisionDiagram.True] = 1;
        foreach (var function in needed.Value)
        {
            var (level, low, high) = diagram[function];
            ofFunction[function] = chances[level] * ofFunction[high] + (1 - chances[level]) * ofFunction[low];
        }

        return ofFunction[root];
    }

    /// <summary>States of basic events, drawn given that a remainder holds. Those that it does not test are left out.</summary>
    public IEnumerable<(int Leaf, bool Occurs)> Draw(int remainder, RandomSource random)
    {
        while (remainder > DecisionDiagram.True)
        {
            var (level, low, high) = diagram[remainder];
            var occurs = random.Uniforms(1)[0] * ProbabilityOf(remainder) < ChanceAt(level) * ProbabilityOf(high);
            yield return (leaves[level], occurs);
            remainder = occurs ? high : low;
        }
    }

    /// <summary>The disjoint ways in which the top event can occur.</summary>
    public IEnumerable<TreePath> Paths()
    {
        var waiting = new Stack<TreePath>([new([], root)]);
        while (waiting.TryPop(out var path))
        {
            var (level, low, high) = diagram[path.Remainder];
            if (level < physical)
            {
                waiting.Push(new([.. path.States, (leaves[level], false)], low));
                waiting.Push(new([.. path.States, (leaves[level], true)], high));
            }
            else if (path.Remainder != DecisionDiagram.False)
            {
                yield return path;
            }
        }
    }

    /// <summary>A tree of the same probability, with one basic event for each remainder; null if that is not simpler.</summary>
    public FaultTree? Reduced()
    {
        var reached = Under(physical);
        var remainders = reached.Count(function => function > DecisionDiagram.True && diagram[function].Level >= physical);
        var basics = leaves.Length - physical;
        if (remainders >= basics || reached.Count > 10 * tree.Nodes.Count)
        {
            return null;
        }

        List<FaultTreeNode> nodes = [.. leaves.Take(physical).Select(leaf => tree.Nodes[leaf])];
        var positions = new Dictionary<int, int>();
        foreach (var function in reached)
        {
            var (level, low, high) = diagram[function];
            positions[function] = function <= DecisionDiagram.True ? Add(new HouseEvent(null, function == DecisionDiagram.True))
                : level >= physical ? Add(new BasicEvent($"basic events {positions.Count}", Math.Min(ProbabilityOf(function), 1)))
                : Branch(level, low, high);
        }

        return new(nodes);

        int Add(FaultTreeNode node)
        {
            nodes.Add(node);
            return nodes.Count - 1;
        }

        // (leaf and high) or (not leaf and low), without the parts that a constant makes needless.
        int Branch(int leaf, int low, int high) => Add(new Gate(null, GateKind.Or,
        [
            .. high == DecisionDiagram.False ? [] : new[] { Given(leaf, high) },
            .. low == DecisionDiagram.False
                ? []
                : new[] { high == DecisionDiagram.True ? positions[low] : Given(Add(new Gate(null, GateKind.Not, [leaf])), low) },
        ]));

        int Given(int state, int then) => then == DecisionDiagram.True ? state : Add(new Gate(null, GateKind.And, [state, positions[then]]));
    }

    /// <summary>The functions that the root leads to by the decisions of the first so many levels.</summary>
    private SortedSet<int> Under(int levels)
    {
        var reached = new SortedSet<int> { root };
        for (var function = root; function > DecisionDiagram.True; function--)
        {
            if (reached.Contains(function) && diagram[function] is var (level, low, high) && level < levels)
            {
                reached.UnionWith([low, high]);
            }
        }

        return reached;
    }

    private double ChanceAt(int level) => (tree.Nodes[leaves[level]] as BasicEvent)?.Probability ?? 0;

    private sealed class TooLargeException : Exception;
}
