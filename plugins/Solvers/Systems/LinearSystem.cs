using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>A tree in which every leaf is a half-space. A leaf with several design points has become a gate over one for each.</summary>
internal sealed class LinearSystem
{
    private readonly List<FaultTreeNode> nodes = [];
    private readonly Dictionary<int, HalfSpace> spaces = [];

    /// <summary>Where each node of the real tree stands in this one.</summary>
    private readonly List<int> positions = [];

    public LinearSystem(LimitFunction limit, FaultTree real, IReadOnlyDictionary<int, LeafPlanes> leaves)
    {
        Dimension = limit.Dimension;
        foreach (var (index, node) in real.Nodes.Index())
        {
            positions.Add(node switch
            {
                Gate gate => Add(gate with { Inputs = [.. gate.Inputs.Select(input => positions[input])] }),
                BasicEvent { Probability: { } p } =>
                    Add(node, new(new double[Dimension].AlongAxis(AxisOf(index), -1), -StandardNormal.Quantile(p))),
                HouseEvent => Add(node),
                _ => Add(leaves[index]),
            });
        }

        Tree = new(nodes);

        int AxisOf(int basicEvent)
        {
            var axis = limit.Question.AxesOf(basicEvent)[0];
            return limit.Space is StratumSpace stratum ? stratum.PositionOf(axis) : axis;
        }
    }

    public int Dimension { get; }

    public FaultTree Tree { get; }

    /// <summary>The half-spaces of a series system, the likeliest first; null for any other.</summary>
    public List<HalfSpace>? Series => nodes.TrueForAll(node => node is not (Gate { Kind: not GateKind.Or } or HouseEvent { Occurs: true }))
        ? [.. spaces.Values.Where(space => space.Probability > 0).OrderBy(space => space.Beta)]
        : null;

    /// <summary>The planes of the leaves that depend on variables.</summary>
    public IEnumerable<HalfSpace> PhysicalPlanes => spaces.Where(leaf => nodes[leaf.Key] is LimitState).Select(leaf => leaf.Value);

    /// <summary>The margin of each node of a tree, from those of its leaves.</summary>
    public static double[] Margins(FaultTree tree, Func<int, double> ofLeaf)
    {
        var margins = new double[tree.Nodes.Count];
        foreach (var (index, node) in tree.Nodes.Index())
        {
            margins[index] = node switch
            {
                Gate gate => gate.Combine([.. gate.Inputs.Select(input => margins[input])], Math.Max, Math.Min, margin => -margin),
                HouseEvent house => house.Occurs ? double.NegativeInfinity : double.PositiveInfinity,
                _ => ofLeaf(index),
            };
        }

        return margins;
    }

    /// <summary>The half-space in which a leaf of this tree occurs, or does not.</summary>
    public HalfSpace SpaceOf(int leaf, bool occurs) => occurs ? spaces[leaf] : new(spaces[leaf].Alpha.Times(-1), -spaces[leaf].Beta);

    /// <summary>The margin of each node of the real tree at a point, in standard deviations.</summary>
    public double[] MarginsAt(double[] point)
    {
        var margins = Margins(Tree, leaf => spaces[leaf].Beta - spaces[leaf].Alpha.Dot(point));
        return [.. positions.Select(position => margins[position])];
    }

    private int Add(LeafPlanes leaf)
    {
        int[] planes = [.. leaf.Spaces.Select(space => Add(new LimitState(""), space))];
        var any = Add(planes.Length == 0 ? new HouseEvent(null, Occurs: false) : new Gate(null, GateKind.Or, planes));
        return leaf.IsComplement ? Add(new Gate(null, GateKind.Not, [any])) : any;
    }

    private int Add(FaultTreeNode node, HalfSpace? space = null)
    {
        if (space is not null)
        {
            spaces[nodes.Count] = space;
        }

        nodes.Add(node);
        return nodes.Count - 1;
    }
}
