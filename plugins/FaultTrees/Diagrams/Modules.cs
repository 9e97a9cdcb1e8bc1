namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>
/// A tree cut into modules: gates whose leaves occur nowhere else, so that each can be solved alone and then stands as one variable.
/// The tree's nodes keep their positions, and further gates follow them.
/// </summary>
internal sealed class Modules
{
    private readonly List<FaultTreeNode> nodes;
    private readonly HashSet<int> roots = [];

    public Modules(FaultTree tree)
    {
        nodes = [.. tree.Nodes];
        Top = nodes.Count - 1;
        Parents = new int[2 * nodes.Count];
        foreach (var input in nodes.OfType<Gate>().SelectMany(gate => gate.Inputs))
        {
            Parents[input]++;
        }

        var holdsUnfailed = HoldsUnfailed();
        roots.UnionWith(Independent().Where(gate => !holdsUnfailed[gate]));
        for (var gate = 0; gate <= Top; gate++)
        {
            GroupLoneInputs(gate);
        }

        roots.Add(Top);
        InnerFirst = [.. Walk(Top, gate => gate.Inputs, _ => true).Where(roots.Contains)];
    }

    public int Top { get; }

    public IReadOnlyList<FaultTreeNode> Nodes => nodes;

    /// <summary>How often each node is an input.</summary>
    public int[] Parents { get; }

    /// <summary>The root of each module, after those inside it.</summary>
    public IReadOnlyList<int> InnerFirst { get; }

    public bool IsVariableIn(int module, int node) => nodes[node] is not (Gate or HouseEvent) || (node != module && roots.Contains(node));

    /// <summary>A module's variables, house events and gates in depth-first order, each after its inputs.</summary>
    public List<int> Walk(int module, Func<Gate, IEnumerable<int>> inputsOf) => Walk(module, inputsOf, node => !IsVariableIn(module, node));

    private List<int> Walk(int start, Func<Gate, IEnumerable<int>> inputsOf, Func<int, bool> isEntered)
    {
        var order = new List<int>();
        var seen = new HashSet<int>();
        var waiting = new Stack<(int Node, bool IsLeaving)>([(start, false)]);
        while (waiting.TryPop(out var step))
        {
            if (step.IsLeaving)
            {
                order.Add(step.Node);
            }
            else if (seen.Add(step.Node))
            {
                waiting.Push((step.Node, true));
                foreach (var input in nodes[step.Node] is Gate gate && isEntered(step.Node) ? inputsOf(gate).Reverse() : [])
                {
                    waiting.Push((input, false));
                }
            }
        }

        return order;
    }

    /// <summary>Whether each node holds while no leaf does. Such a gate is no module, because cut sets could not be put in its place.</summary>
    private bool[] HoldsUnfailed()
    {
        var holds = new bool[nodes.Count];
        foreach (var (index, node) in nodes.Index())
        {
            holds[index] = node is Gate gate
                ? gate.Combine([.. gate.Inputs.Select(input => holds[input])], (a, b) => a && b, (a, b) => a || b, a => !a)
                : node is HouseEvent { Occurs: true };
        }

        return holds;
    }

    /// <summary>Dutuit and Rauzy (1996): in a depth-first walk, all that lies under a module is met between entering and leaving it.</summary>
    private List<int> Independent()
    {
        var (entered, left, lastMet) = (new int[nodes.Count], new int[nodes.Count], new int[nodes.Count]);
        var waiting = new Stack<(int Node, bool IsLeaving)>([(Top, false)]);
        for (var time = 1; waiting.TryPop(out var step); time++)
        {
            lastMet[step.Node] = time;
            left[step.Node] = step.IsLeaving ? time : left[step.Node];
            if (entered[step.Node] == 0)
            {
                entered[step.Node] = time;
                waiting.Push((step.Node, true));
                foreach (var input in (nodes[step.Node] as Gate)?.Inputs ?? [])
                {
                    waiting.Push((input, false));
                }
            }
        }

        var found = new List<int>();
        var (earliest, latest) = (entered.ToArray(), lastMet);
        foreach (var (index, node) in nodes.Index())
        {
            if (node is Gate { Inputs: var inputs })
            {
                var (first, last) = (inputs.Min(input => earliest[input]), inputs.Max(input => latest[input]));
                found.AddRange(first > entered[index] && last < left[index] ? [index] : []);
                (earliest[index], latest[index]) = (Math.Min(first, earliest[index]), Math.Max(last, latest[index]));
            }
        }

        return found;
    }

    /// <summary>The independent inputs of an 'and' or an 'or' that nothing else uses become one module.</summary>
    private void GroupLoneInputs(int position)
    {
        if (nodes[position] is not Gate { Kind: GateKind.And or GateKind.Or } gate)
        {
            return;
        }

        var lone = gate.Inputs.Where(input => Parents[input] == 1 && IsVariableIn(position, input)).ToList();
        if (lone.Count > 1 && lone.Count < gate.Inputs.Count)
        {
            nodes[position] = gate with { Inputs = [nodes.Count, .. gate.Inputs.Except(lone)] };
            roots.Add(nodes.Count);
            Parents[nodes.Count] = 1;
            nodes.Add(new Gate(null, gate.Kind, lone));
        }
    }
}
