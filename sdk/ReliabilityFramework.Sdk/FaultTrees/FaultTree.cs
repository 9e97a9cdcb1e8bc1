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
public sealed record LimitState(string Name) : FaultTreeNode(Name);

/// <summary>An event that is independent of all else, given its probability.</summary>
/// <param name="Name">The event's name.</param>
/// <param name="Probability">Its probability, or null if that depends on random variables.</param>
public sealed record BasicEvent(string Name, double? Probability) : FaultTreeNode(Name);

/// <summary>Logic over other events.</summary>
/// <param name="Name">The event's name, if it has one.</param>
/// <param name="Kind">The logic.</param>
/// <param name="Inputs">The inputs' positions in <see cref="FaultTree.Nodes"/>.</param>
/// <param name="Minimum">For <see cref="GateKind.AtLeast"/>, how many inputs must occur.</param>
public sealed record Gate(string? Name, GateKind Kind, IReadOnlyList<int> Inputs, int Minimum = 0) : FaultTreeNode(Name);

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
