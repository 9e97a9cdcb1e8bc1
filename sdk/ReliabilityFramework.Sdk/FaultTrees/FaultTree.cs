namespace ReliabilityFramework.Sdk;

/// <summary>An event as logic over its leaves. A single limit state is a tree of one node.</summary>
/// <param name="Nodes">Every node once, each after all its inputs. The last is the top event.</param>
public sealed record FaultTree(IReadOnlyList<FaultTreeNode> Nodes)
{
    /// <summary>The event that the tree describes.</summary>
    public FaultTreeNode Top => Nodes[^1];
}

/// <summary>An event in a <see cref="FaultTree"/>.</summary>
/// <param name="Name">The user's name for it, or null for a part of a longer formula.</param>
public abstract record FaultTreeNode(string? Name);

/// <summary>A comparison of quantities that the chain computes.</summary>
/// <param name="Name">The event's name or, if it has none, the comparison's text.</param>
public sealed record LimitState(string Name) : FaultTreeNode(Name)
{
    /// <summary>In a result: its probability, if the solver found it to be independent of all other leaves.</summary>
    public double? Probability { get; init; }
}

/// <summary>An event that is switched on or off.</summary>
/// <param name="Name">The event's name, if it has one.</param>
/// <param name="Occurs">Whether it is on.</param>
public sealed record HouseEvent(string? Name, bool Occurs) : FaultTreeNode(Name);

/// <summary>An event that is independent of all else, given its probability.</summary>
/// <param name="Name">The event's name.</param>
/// <param name="Probability">Its probability, or null if that depends on random variables.</param>
public sealed record BasicEvent(string Name, double? Probability) : FaultTreeNode(Name)
{
    /// <summary>For an importer: where it is defined. Events of one name and source are one event, however often they are imported.</summary>
    public string? Source { get; init; }
}

/// <summary>Logic over other events.</summary>
/// <param name="Name">The event's name, if it has one.</param>
/// <param name="Kind">The logic.</param>
/// <param name="Inputs">The inputs' positions in <see cref="FaultTree.Nodes"/>.</param>
/// <param name="Minimum">For <see cref="GateKind.AtLeast"/>, how many inputs must occur.</param>
public sealed record Gate(string? Name, GateKind Kind, IReadOnlyList<int> Inputs, int Minimum = 0) : FaultTreeNode(Name)
{
    /// <summary>The gate's value in any Boolean algebra, such as truth values, margins or decision diagrams.</summary>
    /// <typeparam name="T">What stands for an event.</typeparam>
    /// <param name="inputs">The inputs' values, in any order.</param>
    /// <param name="both">The algebra's 'and'.</param>
    /// <param name="either">Its 'or'.</param>
    /// <param name="opposite">Its 'not'.</param>
    public T Combine<T>(IReadOnlyList<T> inputs, Func<T, T, T> both, Func<T, T, T> either, Func<T, T> opposite)
    {
        return Kind switch
        {
            GateKind.And => inputs.Aggregate(both),
            GateKind.Or => inputs.Aggregate(either),
            GateKind.Not => opposite(inputs[0]),
            GateKind.Xor => inputs.Aggregate((a, b) => either(both(a, opposite(b)), both(opposite(a), b))),
            _ => AtLeast(),
        };

        // reached[j] is that more than j of the inputs so far occur. Counts from which the minimum is out of reach are not kept up.
        T AtLeast()
        {
            var reached = new T[Minimum];
            for (var input = 0; input < inputs.Count; input++)
            {
                for (var j = Math.Min(input, Minimum - 1); j >= Math.Max(0, Minimum - (inputs.Count - input)); j--)
                {
                    var withThis = j == 0 ? inputs[input] : both(inputs[input], reached[j - 1]);
                    reached[j] = j == input ? withThis : either(reached[j], withThis);
                }
            }

            return reached[^1];
        }
    }
}

/// <summary>The logic of a <see cref="Gate"/>.</summary>
public enum GateKind
{
    /// <summary>Every input occurs.</summary>
    And,

    /// <summary>Some input occurs.</summary>
    Or,

    /// <summary>The one input does not occur.</summary>
    Not,

    /// <summary>An odd number of the inputs occur.</summary>
    Xor,

    /// <summary>At least <see cref="Gate.Minimum"/> inputs occur.</summary>
    AtLeast,
}
