namespace ReliabilityFramework.Engine.Graphs;

/// <summary>The part of a graph that some values need, in order, with a column for each node. It is shared by all workers.</summary>
internal sealed class Chain
{
    private readonly Dictionary<Node, int> columns = [];

    /// <param name="targets">The nodes whose values are read afterwards.</param>
    /// <param name="isGiven">Tells the nodes whose values are supplied, so that their inputs are not needed.</param>
    public Chain(IReadOnlyList<Node> targets, Func<Node, bool> isGiven)
    {
        Nodes = Node.WithAncestors(targets, node => !isGiven(node));
        Given = [.. Nodes.Where(isGiven)];
        Steps = [.. Nodes.Where(node => !isGiven(node) && node is not (AxisNode or OutputNode))];
        Outputs = Nodes.OfType<OutputNode>().Where(output => !isGiven(output)).ToLookup(output => output.Model);
        AssignColumns([.. targets, .. Given]);
    }

    public IReadOnlyList<Node> Nodes { get; }

    public IReadOnlyList<Node> Given { get; }

    /// <summary>The operations, variables and models to compute.</summary>
    public IReadOnlyList<Node> Steps { get; }

    public ILookup<ModelNode, OutputNode> Outputs { get; }

    /// <summary>The models for which a solver's own function stands in, and which therefore cost nothing.</summary>
    public IReadOnlyDictionary<ModelNode, EmulatedModel> Emulated { get; init; } = new Dictionary<ModelNode, EmulatedModel>();

    public int ColumnCount { get; private set; }

    public EvaluationCost Cost
    {
        get
        {
            if (Models.Any(model => model.IsCostly))
            {
                return EvaluationCost.External;
            }

            return Steps.Any(step => step is ModelNode or NestedNode) ? EvaluationCost.Model : EvaluationCost.Formula;
        }
    }

    public bool HasExternalCode => Models.Any(model => model.IsExternal);

    public bool TakesWholeBatches => Steps.Any(step => step is ModelNode { TakesWholeBatches: true } model && !Emulated.ContainsKey(model));

    /// <summary>The models that it runs, those of its nested analyses too.</summary>
    private IEnumerable<ModelNode> Models =>
        Steps.OfType<ModelNode>().Except(Emulated.Keys).Concat(Steps.OfType<NestedNode>().SelectMany(nested => nested.Analysis.Models));

    public int? ColumnOf(Node node) => columns.TryGetValue(node, out var column) ? column : null;

    /// <summary>An operation's column is used again after its last reader, which keeps a long formula within the cache.</summary>
    private void AssignColumns(HashSet<Node> kept)
    {
        var lastReader = new Dictionary<Node, Node>();
        foreach (var step in Steps)
        {
            foreach (var input in step.Inputs.Where(IsTemporary))
            {
                lastReader[input] = step;
            }
        }

        var free = new Stack<int>();
        foreach (var node in Nodes)
        {
            if (node is not ModelNode)
            {
                columns[node] = IsTemporary(node) && free.TryPop(out var column) ? column : ColumnCount++;
            }

            foreach (var input in node.Inputs.Distinct().Where(input => lastReader.GetValueOrDefault(input) == node))
            {
                free.Push(columns[input]);
            }
        }

        bool IsTemporary(Node node) => node is OperationNode && !kept.Contains(node);
    }
}
