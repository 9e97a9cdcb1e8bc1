namespace ReliabilityFramework.Structures.Trusses;

/// <summary>A member that fails is removed whole, which errs on the safe side for one that yields. A mechanism is collapse.</summary>
[Extension("truss", "A linear pin-jointed truss, plane or in space. Outputs: NODE.ux, MEMBER.force, MEMBER.stress, frequency1 and so on.")]
internal sealed class Truss : Section, IProgressiveModel, INamedOutputs, IValidatable
{
    private const int MostUnknowns = 1500;

    private Layout? layout;
    private List<(string Name, Func<double> Read)> outputs = [];
    private LoadRamp? ramp;
    private double[]? frequencies;
    private bool isSolved;

    /// <summary>The first member of this sample that might have buckled, had it an inertia.</summary>
    private string? slender;

    [Input("Each node's two or three coordinates")]
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> Nodes { get; set; }

    [Input("The members, each by its name")]
    public required IReadOnlyDictionary<string, Bar> Members { get; set; }

    [Input("For each supported node, the directions in which it is held, such as \"xy\"")]
    public required IReadOnlyDictionary<string, string> Supports { get; set; }

    [Input("For each loaded node, the force")]
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Loads { get; set; } = new Dictionary<string, IReadOnlyList<double>>();

    [Input("Members that are missing from the start")]
    public IReadOnlyList<string> Removed { get; set; } = [];

    [Output("The factor on the loads at which the first member fails")]
    public double First => (ramp ??= LoadRamp.Of(this)).First;

    [Output("The largest factor on the loads that the truss bears")]
    public double Collapse => (ramp ??= LoadRamp.Of(this)).Collapse;

    public IReadOnlyList<string> Modes { get; private set; } = [];

    public IReadOnlyList<string> OutputNames => outputs.ConvertAll(output => output.Name);

    public void Validate(IMistakes mistakes)
    {
        if (layout is not null)
        {
            return;
        }

        var defects = Defects().ToList();
        defects.ForEach(one => mistakes.Add(one.FindMistake, one.Input));
        if (defects.Count > 0)
        {
            return;
        }

        layout = new(this);
        Modes = [.. layout.Members.Select(member => member.Name)];
        outputs = [.. Outputs(layout)];
        if (layout.Mechanism() is { } loose)
        {
            mistakes.Add(MechanismAt(loose), nameof(Supports));
        }
    }

    public void Evaluate() => (ramp, frequencies, isSolved, slender) = (null, null, false, null);

    public void Warn(Action<string> warn)
    {
        if (slender is not null)
        {
            warn($"the member '{slender}' has no 'inertia', so it cannot buckle. As a solid round bar, it would do so before "
                + "the next member fails. Give its 'inertia'");
        }
    }

    public double Output(int index) => outputs[index].Read();

    public bool TryAnalyse(ReadOnlySpan<bool> occurred, Span<double> factors)
    {
        isSolved = false;
        var layout = this.layout ?? throw new InvalidOperationException("The truss has not been validated.");
        if (!layout.TrySolve(occurred))
        {
            return occurred.Contains(true) ? false : throw new InvalidDataException(MechanismAt(layout.Loose));
        }

        var next = double.PositiveInfinity;
        for (var i = 0; i < factors.Length; i++)
        {
            factors[i] = occurred[i] ? double.PositiveInfinity : layout.Members[i].Factor;
            next = Math.Min(next, factors[i]);
        }

        for (var i = 0; i < factors.Length && slender is null; i++)
        {
            if (!occurred[i] && layout.Members[i].UncheckedBuckling < next)
            {
                slender = layout.Members[i].Name;
            }
        }

        return true;
    }

    private static string MechanismAt(string loose) => $"this truss is a mechanism: nothing holds the node {loose}. Add a member or a support.";

    private Layout Solved(Layout intact)
    {
        isSolved = isSolved || intact.TrySolve([]);
        return isSolved ? intact : throw new InvalidDataException(MechanismAt(intact.Loose));
    }

    private IEnumerable<(string, Func<double>)> Outputs(Layout intact)
    {
        foreach (var (node, axis) in Nodes.Keys.SelectMany(node => Enumerable.Range(0, intact.Dimension).Select(axis => (node, axis))))
        {
            yield return ($"{node}.u{Layout.Axes[axis]}", () => Solved(intact).Displacement(node, axis));
        }

        foreach (var (index, member) in intact.Members.Index())
        {
            yield return ($"{member.Name}.force", () => Solved(intact).Members[index].Force);
            yield return ($"{member.Name}.stress", () => Solved(intact).Members[index].Force / member.Area);
        }

        foreach (var mode in Enumerable.Range(0, Members.Values.All(bar => (bar.Density ?? Density) is not null) ? Math.Min(intact.Unknowns, 10) : 0))
        {
            yield return ($"frequency{mode + 1}", () => (frequencies ??= Solved(intact).Frequencies())[mode]);
        }
    }

    private IEnumerable<(string FindMistake, string Input)> Defects()
    {
        var dimension = Nodes.Values.FirstOrDefault()?.Count ?? 0;
        if (dimension is not (2 or 3) || dimension * Nodes.Count > MostUnknowns)
        {
            yield return ($"a truss needs nodes with two or three coordinates, and at most {MostUnknowns} coordinates in all.", nameof(Nodes));
            yield break;
        }

        foreach (var (node, _) in Nodes.Where(entry => entry.Value.Count != dimension))
        {
            yield return ($"the node '{node}' must have {dimension} coordinates, as the first node has.", $"{nameof(Nodes)}[{node}]");
        }

        foreach (var (node, _) in Loads.Where(entry => entry.Value.Count != dimension))
        {
            yield return ($"the load on '{node}' must have {dimension} numbers, one for each coordinate of the nodes.", $"{nameof(Loads)}[{node}]");
        }

        foreach (var (name, bar) in Members)
        {
            foreach (var mistake in DefectsOf(bar))
            {
                yield return ($"the member '{name}' {mistake}.", $"{nameof(Members)}[{name}]");
            }
        }

        foreach (var node in Supports.Keys.Except(Nodes.Keys))
        {
            yield return ($"there is no node '{node}' to support.", $"{nameof(Supports)}[{node}]");
        }

        foreach (var node in Loads.Keys.Except(Nodes.Keys))
        {
            yield return ($"there is no node '{node}' to load.", $"{nameof(Loads)}[{node}]");
        }

        foreach (var (node, _) in Supports.Where(support => support.Value.ToLowerInvariant().Except(Layout.Axes[..dimension]).Any()))
        {
            yield return ($"the support of '{node}' must be some of the letters {Layout.Axes[..dimension]}.", $"{nameof(Supports)}[{node}]");
        }

        foreach (var member in Removed.Except(Members.Keys))
        {
            yield return ($"there is no member '{member}' to remove.", nameof(Removed));
        }
    }

    private IEnumerable<string> DefectsOf(Bar bar)
    {
        foreach (var node in new[] { bar.From, bar.To }.Except(Nodes.Keys))
        {
            yield return $"is on the node '{node}', which 'nodes' lacks";
        }

        if (Nodes.TryGetValue(bar.From, out var from) && Nodes.TryGetValue(bar.To, out var to)
            && (bar.From == bar.To || from.Zip(to).All(pair => pair.First == pair.Second)))
        {
            yield return "has no length";
        }

        if ((bar.Modulus ?? Modulus) is null || (bar.Area ?? Area) is null)
        {
            yield return "needs a 'modulus' and an 'area', of its own or the truss's";
        }
    }
}
