using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>Adds events to a scope as margins, and gives solvers the same events as a fault tree.</summary>
internal sealed class EventCompiler(Scope scope, Diagnostics diagnostics)
{
    private readonly Dictionary<Node, string> names = [];
    private readonly Dictionary<Node, BasicEvent> basicEvents = [];

    public void Define(Definition definition)
    {
        var node = scope.Compile(definition.Formula);
        if (definition is { Kind: DefinitionKind.BasicEvent, Formula: { } formula })
        {
            node = Basic(definition.Name, node, formula.Location);
        }

        scope.Nodes[definition] = Named(node, definition.Name, isAlias: definition.Formula?.Terms is [EventTerm]);
    }

    /// <summary>
    /// Equal gates are one node. So that each name has its own, a gate that has a name already is copied. An alias, which is defined as
    /// just another event, stands above that one.
    /// </summary>
    public Node Named(Node node, string name, bool isAlias = false)
    {
        if (!names.TryAdd(node, name) && node is OperationNode { Operation.Gate: not null } gate)
        {
            node = scope.Graph.Add<OperationNode>(
                isAlias ? new(gate.Term with { Operation = Operations.Or, Count = 1 }, [gate]) : new(gate.Term, gate.Inputs));
            names[node] = name;
        }

        return node;
    }

    /// <summary>The top of a solver's tree, whose leaves are known or are new basic events.</summary>
    public Node Join(FaultTree tree, IReadOnlyDictionary<FaultTreeNode, Node> known)
    {
        var nodes = new List<Node>();
        foreach (var part in tree.Nodes)
        {
            nodes.Add(known.GetValueOrDefault(part) ?? Add(part, part.Name ?? "", nodes, Location.Options));
        }

        return nodes[^1];
    }

    /// <summary>One node of a plugin's tree, after those before it.</summary>
    public Node Add(FaultTreeNode part, string name, List<Node> before, Location location) => part switch
    {
        BasicEvent { Probability: { } probability } => Basic(name, scope.Graph.Constant(probability), location),
        HouseEvent house => scope.Graph.Add(new ConstantNode(house.Occurs ? -1 : 1)),
        Gate gate => AddGate(gate, [.. gate.Inputs.Select(input => before[input])], location),
        _ => throw new InvalidDataException($"its leaf '{part.Name}' has no probability."),
    };

    /// <summary>The tree under an event, and the graph's node for each of its nodes.</summary>
    public (FaultTree Tree, IReadOnlyList<Node> Margins) TreeOf(Node top)
    {
        var margins = Node.WithAncestors([top], node => node is OperationNode { Operation.Gate: not null });
        var counts = margins.OfType<OperationNode>().Where(gate => gate.Operation == Operations.AtLeast).Select(gate => gate.Inputs[0]).ToHashSet();
        counts.ExceptWith(margins.OfType<OperationNode>().Where(gate => gate.Operation.Gate is not null).SelectMany(EventsOf));
        margins.RemoveAll(counts.Contains);

        var position = margins.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return (new([.. margins.Select(Describe)]), margins);

        FaultTreeNode Describe(Node node) => node switch
        {
            OperationNode { Operation.Gate: { } kind } gate => new Gate(
                names.GetValueOrDefault(gate),
                kind,
                [.. EventsOf(gate).Select(input => position[input])],
                kind == GateKind.AtLeast ? (int)((ConstantNode)gate.Inputs[0]).Value : 0),
            ConstantNode { Failure: null } known => new HouseEvent(names.GetValueOrDefault(known), known.Value < 0),
            _ => basicEvents.GetValueOrDefault(node)
                ?? (FaultTreeNode)new LimitState(names.GetValueOrDefault(node) ?? (node as OperationNode)?.Term.Text ?? "NaN"),
        };
    }

    /// <summary>A basic event has an axis of its own, and occurs where z &lt; Φ⁻¹(probability).</summary>
    public Node Basic(string name, Node probability, Location location)
    {
        if (probability is ConstantNode { Value: not (>= 0 and <= 1) } wrong)
        {
            diagnostics.Error(location, $"the probability of '{name}' must be from 0 to 1, but is {Wording.Number(wrong.Value)}.");
            return InvalidNode.Instance;
        }

        var quantile = new Operation("probability", 1, Operations.NormalQuantile.Kernel) { Domain = $"the probability of '{name}' must be from 0 to 1" };
        var threshold = scope.Graph.Apply(new(location, quantile, 1), probability);
        var node = scope.Graph.Apply(
            new(location, Operations.Less, 2), scope.Graph.Add(new AxisNode(new(name, IsDiscrete: false) { IsEvent = true })), threshold);
        basicEvents[node] = new(name, (probability as ConstantNode)?.Value);
        return node;
    }

    private static IEnumerable<Node> EventsOf(OperationNode gate) => gate.Inputs.Skip(gate.Operation == Operations.AtLeast ? 1 : 0);

    private Node AddGate(Gate gate, List<Node> inputs, Location location)
    {
        var operation = (gate.Kind, inputs.Count) switch
        {
            (GateKind.And, > 0) => Operations.And,
            (GateKind.Or, > 0) => Operations.Or,
            (GateKind.Xor, > 0) => Operations.Xor,
            (GateKind.Not, 1) => Operations.Not,
            (GateKind.AtLeast, var count) when gate.Minimum >= 1 && gate.Minimum <= count => Operations.AtLeast,
            _ => throw new InvalidDataException($"its gate '{gate.Name}' has the wrong number of inputs."),
        };
        if (operation == Operations.AtLeast)
        {
            inputs.Insert(0, scope.Graph.Constant(gate.Minimum));
        }

        return scope.Graph.Apply(new(location, operation, inputs.Count), inputs);
    }
}
