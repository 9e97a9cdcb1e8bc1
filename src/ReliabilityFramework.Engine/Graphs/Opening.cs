using ReliabilityFramework.Engine.Expressions;

namespace ReliabilityFramework.Engine.Graphs;

/// <summary>
/// Writes the modes within a formula as gates: min(a, b) &lt; c becomes a &lt; c or b &lt; c, and abs(a) is max(a, −a). The value stays the
/// same, because 'or' is a minimum and 'and' a maximum. What only shifts, scales or compares such a value is moved inside it.
/// </summary>
internal sealed class Opening(Graph graph)
{
    private const int MostLeaves = 1000;

    private readonly Dictionary<Node, Node> opened = [];
    private int leaves;

    /// <returns>The opened node; null if it has no modes within it, or too many.</returns>
    public static Node? Of(Node top, Graph graph)
    {
        var opening = new Opening(graph);

        // Inputs come first, so that a long sum needs no recursion.
        foreach (var node in Node.WithAncestors([top], MayOpen).OfType<OperationNode>().Where(MayOpen))
        {
            opening.opened[node] = opening.leaves > MostLeaves ? node : opening.Open(node);
        }

        return opening.opened.GetValueOrDefault(top, top) is var result && result != top && opening.leaves <= MostLeaves ? result : null;
    }

    private static bool MayOpen(Node node) => node is OperationNode { IsRandom: true } operation
        && (operation.Operation is { Gate: not null } or { Name: "min" or "max" or "abs" } || Slope(operation, 0) != 0 || Slope(operation, 1) != 0);

    /// <summary>1 if an operation rises with an operand, −1 if it falls, and 0 if it may do either.</summary>
    private static int Slope(OperationNode node, int operand) => (node.Operation.Name, node.Inputs.Count) switch
    {
        (_, var count) when operand >= count => 0,
        ("+", 2) or ("exp", 1) => 1,
        ("-", 1) => -1,
        ("-" or "<" or "<=", 2) => operand == 0 ? 1 : -1,
        (">" or ">=", 2) => operand == 0 ? -1 : 1,
        ("*", 2) => SignOf(node.Inputs[1 - operand]),
        ("/", 2) when operand == 0 => SignOf(node.Inputs[1]),
        _ => 0,
    };

    private static int SignOf(Node factor) => factor is ConstantNode { Value: var value } && double.IsFinite(value) ? Math.Sign(value) : 0;

    private static bool IsMinOrMax(Node node) => node is OperationNode { Operation.Gate: GateKind.Or or GateKind.And };

    private Node Open(OperationNode node)
    {
        List<Node> inputs = [.. node.Inputs.Select(input => opened.GetValueOrDefault(input, input))];
        switch (node.Operation)
        {
            case { Gate: not null }:
                return inputs.SequenceEqual(node.Inputs) ? node : graph.Apply(node.Term, inputs);
            case { Name: "min" or "max" }:
                return Gate(node, isMinimum: node.Operation.Name == "min", inputs);
            case { Name: "abs" }:
                var negated = node.Term with { Operation = Operations.Negate };
                return Gate(node, isMinimum: false, [inputs[0], Within(inputs[0], leaf => graph.Apply(negated, leaf), slope: -1)]);
        }

        var operand = Enumerable.Range(0, inputs.Count).FirstOrDefault(index => IsMinOrMax(inputs[index]) && Slope(node, index) != 0, -1);
        return operand < 0 ? node : Within(inputs[operand], WithOperand, Slope(node, operand));

        Node WithOperand(Node leaf) => graph.Apply(node.Term, [.. node.Inputs.Select((input, index) => index == operand ? leaf : input)]);
    }

    /// <summary>Applies a rising or a falling function to each leaf. A falling one turns a minimum into a maximum.</summary>
    private Node Within(Node node, Func<Node, Node> function, int slope)
    {
        if (node is not OperationNode gate || !IsMinOrMax(gate))
        {
            return function(node);
        }

        var isMinimum = gate.Operation.Gate == GateKind.Or == slope > 0;
        return Gate(gate, isMinimum, [.. gate.Inputs.Select(input => Within(input, function, slope))]);
    }

    private Node Gate(OperationNode like, bool isMinimum, List<Node> inputs)
    {
        leaves = Math.Max(leaves, inputs.Sum(Leaves));
        return graph.Apply(like.Term with { Operation = isMinimum ? Operations.Or : Operations.And, Count = inputs.Count }, inputs);

        static int Leaves(Node node) => IsMinOrMax(node) ? node.Inputs.Sum(Leaves) : 1;
    }
}
