using System.Xml.Linq;

namespace ReliabilityFramework.FaultTrees.OpenPsa;

/// <summary>Turns the gates of a model, and all that they need, into a fault tree.</summary>
internal sealed class TreeBuilder
{
    private readonly Model model;
    private readonly Expressions expressions;
    private readonly Groups groups;
    private readonly List<FaultTreeNode> nodes = [];
    private readonly Dictionary<XElement, int> positions = [];
    private readonly Dictionary<XElement, List<XElement>> inputs = [];

    /// <summary>The causes that fail each member of a group.</summary>
    private readonly ILookup<XElement, Lazy<int>> causes;

    public TreeBuilder(Model model, double missionTime)
    {
        this.model = model;
        expressions = new(model, missionTime);
        groups = new(model, expressions);
        causes = (from common in model.Groups
                  from cause in groups.CausesOf(common)
                  let name = $"[{string.Join(' ', cause.Members.Select(member => member.Annotation<Definition>()?.Name))}]"
                  let node = new Lazy<int>(() => Add(new BasicEvent(name, cause.Probability) { Source = Model.FileOf(common).FullName }))
                  from member in cause.Members
                  select (member, node)).ToLookup(entry => entry.member, entry => entry.node);
    }

    public FaultTree Build(IEnumerable<Definition> gates)
    {
        foreach (var element in model.InOrder(gates.Select(gate => gate.Element), InputsOf))
        {
            positions[element] = NodeOf(element, [.. InputsOf(element).Select(input => positions.GetValueOrDefault(input))]);
        }

        return new(nodes);
    }

    private static bool IsReference(XElement element) => Model.Kind(element) is "event" or "gate" or "basic-event" or "house-event";

    private int Add(FaultTreeNode node)
    {
        nodes.Add(node);
        return nodes.Count - 1;
    }

    private List<XElement> InputsOf(XElement element)
    {
        if (!inputs.TryGetValue(element, out var found))
        {
            // What is not defined stands for itself, so that its gate keeps its number of inputs.
            var isLeaf = element.Annotation<Definition>() is { Kind: not "gate" } || IsReference(element);
            inputs[element] = found = isLeaf
                ? []
                : Model.Content(element).ConvertAll(child => IsReference(child) ? model.Resolve(child)?.Element ?? child : child);
        }

        return found;
    }

    private int NodeOf(XElement element, int[] parts) => element.Annotation<Definition>() switch
    {
        { Kind: "gate" } gate => Named(gate, parts),
        { Kind: "house-event" } house => Add(new HouseEvent(house.Name, Model.Content(element).Count > 0 && expressions.Inside(element) != 0)),
        { } member when IsReference(element) => Add(new Gate(member.Name, GateKind.Or, [.. causes[element].Select(cause => cause.Value)])),
        { } basic => Add(new BasicEvent(basic.Name, groups.Probability(element)) { Source = Model.FileOf(element).FullName }),
        _ => IsReference(element) ? 0 : Formula(element, parts),
    };

    private int Named(Definition gate, int[] parts)
    {
        if (parts is not [var part])
        {
            return Mistake(gate.Element, $"the gate '{gate.Name}' needs one formula, such as <or>…</or>, but has {parts.Length}.");
        }

        if (InputsOf(gate.Element)[0].Annotation<Definition>() is null && nodes.ElementAtOrDefault(part) is Gate { Name: null } formula)
        {
            nodes[part] = formula with { Name = gate.Name };
            return part;
        }

        return Add(new Gate(gate.Name, GateKind.Or, parts));
    }

    private int Formula(XElement element, int[] parts) => (Model.Kind(element), parts) switch
    {
        ("and", [_, ..]) => Join(GateKind.And, parts),
        ("or", [_, ..]) or ("null", [_]) => Join(GateKind.Or, parts),
        ("not", [_]) => Join(GateKind.Not, parts),
        ("xor", [_, _, ..]) => Join(GateKind.Xor, parts),
        ("nand", [_, ..]) => Join(GateKind.Not, Join(GateKind.And, parts)),
        ("nor", [_, ..]) => Join(GateKind.Not, Join(GateKind.Or, parts)),
        ("iff", [_, _]) => Join(GateKind.Not, Join(GateKind.Xor, parts)),
        ("imply", [var premise, var conclusion]) => Join(GateKind.Or, Join(GateKind.Not, premise), conclusion),
        ("atleast" or "cardinality", _) when InputsOf(element).Distinct().Count() < parts.Length =>
            Mistake(element, "an event stands twice in this vote, so its count is unclear. Remove one."),
        ("atleast", [_, ..]) => AtLeast(Count(element, "min", 1, parts.Length), parts),
        ("cardinality", [_, ..]) => Between(element, parts),
        ("constant", []) when element.Attribute("value")?.Value is "true" or "false" => Add(new HouseEvent(null, element.Attribute("value")?.Value == "true")),
        var (kind, _) => Mistake(element, $"<{kind}> with {parts.Length} inputs is not supported as a formula. Check its spelling and its inputs."),
    };

    private int Join(GateKind kind, params int[] parts) => Add(new Gate(null, kind, parts));

    private int AtLeast(int count, int[] parts) =>
        Add(count == 0 || count > parts.Length ? new HouseEvent(null, count == 0) : new Gate(null, GateKind.AtLeast, parts, count));

    private int Between(XElement element, int[] parts)
    {
        var least = Count(element, "min", 0, parts.Length);
        var most = Count(element, "max", least, parts.Length);
        return least == 0 && most == parts.Length
            ? Join(GateKind.Or, [.. parts, AtLeast(0, parts)])
            : Join(GateKind.And, AtLeast(least, parts), Join(GateKind.Not, AtLeast(most + 1, parts)));
    }

    private int Count(XElement element, string attribute, int least, int most)
    {
        var text = element.Attribute(attribute)?.Value;
        return int.TryParse(text, out var count) && count >= least && count <= most
            ? count
            : Mistake(element, $"'{attribute}' must be a whole number from {least} to {most}, since this gate has {most} inputs, but is '{text}'.");
    }

    private int Mistake(XElement element, string message)
    {
        model.Report(element, message);
        return 0;
    }
}
