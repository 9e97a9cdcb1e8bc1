using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;

namespace ReliabilityFramework.Engine.Graphs;

/// <summary>A quantity of the compiled problem. Variables, models, expressions and events are all nodes of one <see cref="Graph"/>.</summary>
internal abstract class Node(IReadOnlyList<Node> inputs)
{
    public IReadOnlyList<Node> Inputs { get; } = inputs;

    /// <summary>The place in its graph, which comes after that of every input.</summary>
    public int Order { get; set; }

    /// <summary>Whether the value differs from point to point.</summary>
    public bool IsRandom { get; protected init; } = inputs.Any(input => input.IsRandom);

    /// <summary>These nodes and all that they need, inputs first.</summary>
    public static List<Node> WithAncestors(IEnumerable<Node> targets, Func<Node, bool> follow)
    {
        var found = targets.ToHashSet();
        var waiting = new Stack<Node>(found);
        while (waiting.TryPop(out var node))
        {
            foreach (var input in follow(node) ? node.Inputs.Where(found.Add) : [])
            {
                waiting.Push(input);
            }
        }

        return [.. found.OrderBy(node => node.Order)];
    }
}

/// <summary>Stands for something that has been reported as a mistake, so that its users report nothing more.</summary>
internal sealed class InvalidNode() : Node([])
{
    public static InvalidNode Instance { get; } = new();
}

/// <summary>A value known before any model runs. If it is NaN, <c>Failure</c> says why.</summary>
internal sealed class ConstantNode(double value, string? failure = null) : Node([])
{
    public double Value { get; } = value;

    public string? Failure { get; } = failure;
}

/// <summary>The standard normal value, after correlation, that drives one variable or basic event.</summary>
internal sealed class AxisNode : Node
{
    public AxisNode(Axis axis)
        : base([])
    {
        Axis = axis;
        IsRandom = true;
    }

    public Axis Axis { get; }
}

internal sealed class OperationNode(OperationTerm term, IReadOnlyList<Node> inputs) : Node(inputs)
{
    /// <summary>The first place in the problem that asked for this value.</summary>
    public OperationTerm Term { get; } = term;

    public Operation Operation => Term.Operation;
}

/// <summary>A random variable. Its inputs are its varying parameters, and then its axis.</summary>
internal sealed class VariableNode(string name, BoundObject distribution, IReadOnlyList<Node> parameters, AxisNode axis) : Node([.. parameters, axis])
{
    public string Name { get; } = name;

    public BoundObject Distribution { get; } = distribution;

    public AxisNode Axis { get; } = axis;

    public bool IsConditional => Inputs.Count > 1;
}

/// <summary>A plugin's model or an external code. It has no value of its own; its <see cref="OutputNode"/>s have.</summary>
internal sealed class ModelNode(string name, BoundObject model, IReadOnlyList<Node> inputs) : Node(inputs)
{
    public string Name { get; } = name;

    public BoundObject Model { get; } = model;

    public bool IsExternal => Model.Setting.Declaration.Type.IsAssignableTo(typeof(IExternalCode));

    /// <summary>Whether each evaluation must count, as the user says or else the model.</summary>
    public bool IsCostly { get; init; }

    /// <summary>How many runs it can have going at once, where the user has said so.</summary>
    public int? Width { get; init; }

    public bool TakesWholeBatches { get; init; }
}

internal sealed class OutputNode(ModelNode model, string name) : Node([model])
{
    public ModelNode Model { get; } = model;

    /// <summary>What its model says that it leaves out, if anything.</summary>
    public string? Caveat { get; init; }

    public string Name { get; } = name;
}

/// <summary>One result of an analysis, for the values of its inputs.</summary>
internal sealed class NestedNode(INestedAnalysis analysis, string output) : Node(analysis.Inputs)
{
    public INestedAnalysis Analysis { get; } = analysis;

    public string Output { get; } = output;
}
