using ReliabilityFramework.Engine.Expressions;

namespace ReliabilityFramework.Engine.Graphs;

/// <summary>Creates nodes in an order in which they can be evaluated. Constants are folded, and equal parts become one node.</summary>
internal sealed class Graph
{
    private readonly Dictionary<long, ConstantNode> constants = [];
    private readonly Dictionary<(Operation, string), Node> operations = [];
    private int count;

    public T Add<T>(T node)
        where T : Node
    {
        node.Order = count++;
        return node;
    }

    public ConstantNode Constant(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        return constants.TryGetValue(bits, out var known) ? known : constants[bits] = Add(new ConstantNode(value));
    }

    public Node Apply(OperationTerm term, params IReadOnlyList<Node> inputs)
    {
        if (inputs.Any(input => input is InvalidNode))
        {
            return InvalidNode.Instance;
        }

        if (Simplify(term, inputs) is { } simpler)
        {
            return simpler;
        }

        var key = (term.Operation, string.Join(',', inputs.Select(input => input.Order)));
        return operations.TryGetValue(key, out var known) ? known : operations[key] = Add(new OperationNode(term, inputs));
    }

    private Node? Simplify(OperationTerm term, IReadOnlyList<Node> inputs) => inputs switch
    {
        [ConstantNode condition, var then, var otherwise] when term.Operation == Operations.If =>
            double.IsNaN(condition.Value) ? condition : condition.Value < 0 ? then : otherwise,
        _ when inputs.All(input => input is ConstantNode) => Fold(term, [.. inputs.Cast<ConstantNode>()]),
        [var x, ConstantNode exponent] when term.Operation == Operations.Power => SmallPower(term, x, exponent.Value),
        _ => null,
    };

    private ConstantNode Fold(OperationTerm term, List<ConstantNode> inputs)
    {
        var arguments = inputs.ConvertAll(input => input.Value);
        var value = term.Operation.Apply(arguments);
        if (!double.IsNaN(value))
        {
            return Constant(value);
        }

        return inputs.Find(input => input.Failure is not null) ?? Add(new ConstantNode(value, $"{term.Location}: {term.Operation.Explain(arguments)}"));
    }

    /// <summary>Products are vectorised, and many times faster than a general power.</summary>
    private Node? SmallPower(OperationTerm term, Node x, double exponent)
    {
        var product = term with { Operation = Operations.Multiply };
        return exponent switch
        {
            1 => x,
            2 => Apply(product, x, x),
            3 => Apply(product, Apply(product, x, x), x),
            4 => Apply(product, Apply(product, x, x), Apply(product, x, x)),
            _ => null,
        };
    }
}
