using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ReliabilityFramework.FaultTrees.OpenPsa;

[Extension("open-psa", "Each analysis's fault tree as ANALYSIS.xml, in the Open-PSA Model Exchange Format.")]
internal sealed class OpenPsaOutput : IOutput
{
    [Input("The one analysis to write; all of an event if absent")]
    public string? Analysis { get; set; }

    public void Write(StudyResult result, IOutputTarget target)
    {
        var chosen = (from analysis in result.Analyses
                      let tree = analysis.Value.Tree
                      where tree is not null && (Analysis is null || analysis.Key == Analysis)
                      select (Name: analysis.Key, Tree: tree, Open: tree.Nodes.FirstOrDefault(IsWithoutProbability))).ToList();
        foreach (var (name, tree, _) in chosen.Where(analysis => analysis.Open is null))
        {
            var text = $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{new Writer().Model(name, tree)}\n";
            target.WriteFile($"{name}.xml", Encoding.UTF8.GetBytes(text));
        }

        if (chosen.Count == 0)
        {
            throw new InvalidDataException($"there is no analysis{(Analysis is null ? "" : $" '{Analysis}'")} of an event.");
        }

        if (chosen.Find(analysis => analysis.Open is not null) is (var refused, _, { } leaf))
        {
            throw new InvalidDataException(
                $"'{refused}' is not written, because the format takes its leaves for independent, and '{leaf.Name}' depends on variables. "
                + "Solve limit states with 'fault-tree', and fix uncertain probabilities with 'set'.");
        }
    }

    private static bool IsWithoutProbability(FaultTreeNode node) => node is BasicEvent { Probability: null } or LimitState { Probability: null };

    /// <summary>Keeps to what every reader takes: flat gates, no input twice, and plain names that differ in more than their case.</summary>
    private sealed class Writer
    {
        private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        private readonly List<XElement> definitions = [];

        public XElement Model(string name, FaultTree tree)
        {
            var references = new List<Reference>();
            foreach (var node in tree.Nodes)
            {
                references.Add(node switch
                {
                    Gate gate => Define("gate", gate.Name, Formula(gate, [.. gate.Inputs.Select(input => references[input])])),
                    HouseEvent house => Define("house-event", house.Name, new("constant", new XAttribute("value", house.Occurs))),
                    _ => Define("basic-event", node.Name, new("float", new XAttribute("value", ProbabilityOf(node)))),
                });
            }

            if (tree.Top is not Gate)
            {
                Define("gate", "top", references[^1].ToXml());
            }

            definitions.Reverse();
            return new("opsa-mef", new XElement("define-fault-tree", new XAttribute("name", Plain(name)), definitions));
        }

        private static double ProbabilityOf(FaultTreeNode leaf) => (leaf as BasicEvent)?.Probability ?? (leaf as LimitState)?.Probability ?? double.NaN;

        private static string Plain(string name) =>
            string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_')) is var plain && plain is [>= 'A', ..] ? plain : $"_{plain}";

        private static XElement Joined(string kind, params List<Reference> inputs) =>
            inputs.Distinct().ToList() is var distinct && distinct.Count == 1 && kind != "not"
                ? distinct[0].ToXml()
                : new(kind, distinct.Select(input => input.ToXml()));

        private XElement Formula(Gate gate, List<Reference> inputs)
        {
            var isPlain = inputs.Distinct().Count() == inputs.Count;
            return gate.Kind switch
            {
                GateKind.And => Joined("and", inputs),
                GateKind.Or => Joined("or", inputs),
                GateKind.Not => Joined("not", inputs),
                GateKind.Xor when isPlain && inputs.Count == 2 => Joined("xor", inputs),
                GateKind.AtLeast when isPlain && gate.Minimum > 1 && gate.Minimum < inputs.Count =>
                    new("atleast", new XAttribute("min", gate.Minimum), inputs.Select(input => input.ToXml())),
                _ => gate.Combine(inputs, (a, b) => Helper("and", a, b), (a, b) => Helper("or", a, b), a => Helper("not", a)).ToXml(),
            };

            Reference Helper(string kind, params List<Reference> parts) => Define("gate", null, Joined(kind, parts));
        }

        private Reference Define(string kind, string? name, XElement content)
        {
            var stem = Plain(name ?? $"G{definitions.Count}");
            var unique = Enumerable.Range(0, int.MaxValue).Select(count => count == 0 ? stem : $"{stem}_{count}").First(names.Add);
            var label = name is null || name == unique ? null : new XElement("label", string.Concat(name.Where(XmlConvert.IsXmlChar)));
            definitions.Add(new($"define-{kind}", new XAttribute("name", unique), label, content));
            return new(kind, unique);
        }

        private sealed record Reference(string Kind, string Name)
        {
            public XElement ToXml() => new(Kind, new XAttribute("name", Name));
        }
    }
}
