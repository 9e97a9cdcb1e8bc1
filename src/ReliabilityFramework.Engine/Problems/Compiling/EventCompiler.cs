using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>Adds events to a scope as margins, and gives solvers the same events as a fault tree.</summary>
internal sealed class EventCompiler(Scope scope, Diagnostics diagnostics)
{
    private readonly Dictionary<Node, string> names = [];
    private readonly Dictionary<Node, BasicEvent> basicEvents = [];

    public void Define(Definition definition)
    {
        var node = definition switch
        {
            { Kind: DefinitionKind.BasicEvent, Formula: { } formula } => Basic(definition.Name, scope.Compile(formula), formula.Location),
            { Kind: DefinitionKind.ImportedEvent, Settings: { } settings } => Imported(definition.Name, settings),
            _ => scope.Compile(definition.Formula),
        };
        scope.Nodes[definition] = node;
        names.TryAdd(node, definition.Name);
    }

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
            ConstantNode { Failure: null } known => new BasicEvent(known.Value < 0 ? "always" : "never", known.Value < 0 ? 1 : 0),
            _ => basicEvents.GetValueOrDefault(node)
                ?? (FaultTreeNode)new LimitState(names.GetValueOrDefault(node) ?? (node as OperationNode)?.Term.Text ?? "NaN"),
        };
    }

    private static IEnumerable<Node> EventsOf(OperationNode gate) => gate.Inputs.Skip(gate.Operation == Operations.AtLeast ? 1 : 0);

    /// <summary>A basic event has an axis of its own, and occurs where z &lt; Φ⁻¹(probability).</summary>
    private Node Basic(string name, Node probability, Location location)
    {
        if (probability is ConstantNode { Value: not (>= 0 and <= 1) } wrong)
        {
            diagnostics.Error(location, $"the probability of '{name}' must be from 0 to 1, but is {Wording.Number(wrong.Value)}.");
            return InvalidNode.Instance;
        }

        var quantile = new Operation("probability", 1, Operations.NormalQuantile.Kernel) { Domain = $"the probability of '{name}' must be from 0 to 1" };
        var threshold = scope.Graph.Apply(new(location, quantile, 1), probability);
        var node = scope.Graph.Apply(new(location, Operations.Less, 2), scope.Graph.Add(new AxisNode(new(name, IsDiscrete: false))), threshold);
        basicEvents[node] = new(name, (probability as ConstantNode)?.Value);
        return node;
    }

    private Node Imported(string name, ObjectSetting settings)
    {
        try
        {
            var errors = diagnostics.ErrorsReported;
            if (scope.Create(settings)?.Value is not IEventImporter importer)
            {
                return InvalidNode.Instance;
            }

            var tree = importer.Import(new LocatedMistakes(settings, diagnostics));
            return diagnostics.ErrorsReported > errors
                ? InvalidNode.Instance
                : Add(name, tree ?? throw new InvalidDataException("it gave no tree."), settings.Location);
        }
        catch (Exception exception)
        {
            // The importer is a plugin's code, and its tree may be malformed.
            diagnostics.Error(settings.Location, $"{settings.Title} could not import the event '{name}': {Wording.Reason(exception)}");
            return InvalidNode.Instance;
        }
    }

    private Node Add(string name, FaultTree tree, Location location)
    {
        var nodes = new List<Node>();
        foreach (var part in tree.Nodes)
        {
            var node = part switch
            {
                BasicEvent { Probability: { } probability } => Basic($"{name}.{part.Name}", scope.Graph.Constant(probability), location),
                Gate gate => AddGate(gate, [.. gate.Inputs.Select(input => nodes[input])], location),
                _ => throw new InvalidDataException($"its leaf '{part.Name}' has no probability."),
            };
            if (part.Name is not null && !ReferenceEquals(part, tree.Top))
            {
                names.TryAdd(node, $"{name}.{part.Name}");
            }

            nodes.Add(node);
        }

        return nodes[^1];
    }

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
