using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ReliabilityFramework.FaultTrees.OpenPsa;

/// <summary>A named gate, basic event, house event or parameter.</summary>
/// <param name="Kind">The element that refers to it, such as "gate".</param>
/// <param name="Name">Its name if it is public, and otherwise its dotted path.</param>
/// <param name="Element">Its definition or, for a member of a common-cause group, its entry among the members.</param>
internal sealed record Definition(string Kind, string Name, XElement Element);

/// <summary>The definitions of some Open-PSA files, and the rules by which names find them.</summary>
internal sealed class Model(IMistakes mistakes)
{
    public const string Parameter = "parameter";

    private const int DeepestNesting = 1000;
    private const int LargestFile = 256 << 20;

    private static readonly string[] Attributes = ["name", "role", "type", "min", "max", "value", "model", "level", "unit"];

    private readonly Dictionary<(bool IsParameter, string Path), Definition> byPath = [];
    private readonly Dictionary<(bool IsParameter, string Name), Definition> publics = [];

    static Model() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public List<Definition> Definitions { get; } = [];

    public List<XElement> Groups { get; } = [];

    public IMistakes Mistakes { get; set; } = mistakes;

    public int MistakeCount { get; private set; }

    public static string Kind(XElement element) => element.Name.LocalName;

    public static string NameOf(XElement element) => element.Attribute("name")?.Value.Trim() ?? "";

    public static FileInfo FileOf(XElement element) => element.Document?.Annotation<FileInfo>() ?? new(".");

    /// <summary>The children that are no remarks.</summary>
    public static List<XElement> Content(XElement element) => [.. element.Elements().Where(child => Kind(child) is not ("label" or "attributes"))];

    public void Read(FileInfo file)
    {
        try
        {
            RequireShallow(file);
            using var reader = Open(file);
            var document = XDocument.Load(reader, LoadOptions.SetLineInfo);
            document.AddAnnotation(file);
            Collect(document.Root ?? throw new XmlException("There is no element."));
        }
        catch (XmlException exception)
        {
            MistakeCount++;
            Mistakes.AddAt(
                $"this is not well-formed XML, or passes a limit. {exception.Message}",
                file,
                Math.Max(exception.LineNumber, 1),
                Math.Max(exception.LinePosition, 1));
        }
    }

    public void Report(XElement at, string message)
    {
        MistakeCount++;
        Mistakes.AddAt(message, FileOf(at), ((IXmlLineInfo)at).LineNumber, ((IXmlLineInfo)at).LinePosition);
    }

    public void Refuse(XElement element) =>
        Report(element, $"<{Kind(element)}> is not supported here. Only fault trees and their data are read, so remove it or write it in other terms.");

    /// <summary>What a reference names: the nearest in the containers around it, or else a public one, or one by its whole path.</summary>
    public Definition? Resolve(XElement reference)
    {
        var name = NameOf(reference);
        var kind = Kind(reference) == "event" ? reference.Attribute("type")?.Value : Kind(reference);
        var isParameter = kind == Parameter;
        var candidates = reference.Ancestors().Select(container => container.Annotation<Container>()).OfType<Container>()
            .Select(container => byPath.GetValueOrDefault((isParameter, container.Prefix + name)))
            .Append(publics.GetValueOrDefault((isParameter, name)))
            .OfType<Definition>();
        if (candidates.FirstOrDefault(candidate => kind is null || candidate.Kind == kind) is { } found)
        {
            return found;
        }

        var hint = candidates.FirstOrDefault() is { } other ? $"That is a {other.Kind}."
            : Definitions.Find(definition => NameOf(definition.Element) == name) is { } hidden ? $"Is the {hidden.Kind} '{hidden.Name}' meant?"
            : "Define it, or add the file that does to 'files'.";
        Report(reference, $"the {kind ?? "event"} '{name}' is not defined. {hint}");
        return null;
    }

    /// <summary>Some elements and all that they need, each after what it needs. A circle is reported whole.</summary>
    public List<XElement> InOrder(IEnumerable<XElement> roots, Func<XElement, IEnumerable<XElement>> needs)
    {
        var order = new List<XElement>();
        var isFinished = new Dictionary<XElement, bool>();
        var path = new Stack<(XElement? Element, Queue<XElement> Needs)>([(null, new(roots))]);
        while (path.TryPeek(out var step))
        {
            if (!step.Needs.TryDequeue(out var next))
            {
                if (path.Pop().Element is { } finished)
                {
                    isFinished[finished] = true;
                    order.Add(finished);
                }
            }
            else if (isFinished.TryAdd(next, false))
            {
                path.Push((next, new(needs(next))));
            }
            else if (!isFinished[next])
            {
                var circle = path.Select(entry => entry.Element).OfType<XElement>().Reverse().SkipWhile(element => element != next).Append(next);
                var names = circle.Where(element => element.Annotation<Definition>() is not null).Select(NameOf);
                Report(next, $"'{NameOf(next)}' needs itself, in a circle: {string.Join(" -> ", names)}. Remove one of these uses.");
            }
        }

        return order;
    }

    /// <summary>With the DTD ignored, no entity is resolved, and a reference to one is a located error.</summary>
    private static XmlReader Open(FileInfo file) => XmlReader.Create(
        file.OpenRead(),
        new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreWhitespace = true, MaxCharactersInDocument = LargestFile, CloseInput = true });

    private static void RequireShallow(FileInfo file)
    {
        using var reader = Open(file);
        while (reader.Read())
        {
            if (reader.Depth > DeepestNesting && reader is IXmlLineInfo at)
            {
                throw new XmlException($"Elements are nested more than {DeepestNesting} deep.", null, at.LineNumber, at.LinePosition);
            }
        }
    }

    private void Collect(XElement root)
    {
        if (Kind(root) != "opsa-mef")
        {
            Report(root, $"an Open-PSA file starts with <opsa-mef>, and not with <{Kind(root)}>.");
            return;
        }

        root.AddAnnotation(new Container("", IsPrivate: false));
        foreach (var element in root.Descendants())
        {
            if (element.Attributes().FirstOrDefault(IsUnknown) is { } unknown)
            {
                Report(element, $"the attribute '{unknown.Name}' of <{Kind(element)}> is not supported. Check its spelling.");
            }

            if (element.Parent?.Annotation<Container>() is { } container)
            {
                Collect(element, container);
            }
        }

        static bool IsUnknown(XAttribute attribute) => attribute is { IsNamespaceDeclaration: false, Name.NamespaceName: "" }
            && (!Attributes.Contains(attribute.Name.LocalName) || attribute is { Name.LocalName: "role", Value: not ("public" or "private") });
    }

    private void Collect(XElement element, Container container)
    {
        var isPrivate = element.Attribute("role") is { } role ? role.Value == "private" : container.IsPrivate;
        switch (Kind(element))
        {
            case "label" or "attributes":
                break;
            case "model-data":
                element.AddAnnotation(container);
                break;
            case "define-fault-tree" or "define-component":
                element.AddAnnotation(new Container($"{container.Prefix}{NameOf(element)}.", isPrivate));
                break;
            case "define-gate" or "define-basic-event" or "define-house-event" or "define-parameter":
                Define(Kind(element)["define-".Length..], element, container with { IsPrivate = isPrivate });
                break;
            case "define-CCF-group":
                Groups.Add(element);
                foreach (var member in element.Elements().Where(child => Kind(child) == "members").SelectMany(Content))
                {
                    Define("basic-event", member, container with { IsPrivate = isPrivate });
                }

                break;
            default:
                Refuse(element);
                break;
        }
    }

    private void Define(string kind, XElement element, Container container)
    {
        var (name, isParameter) = (NameOf(element), kind == Parameter);
        var definition = new Definition(kind, container.IsPrivate ? container.Prefix + name : name, element);
        var earlier = byPath.GetValueOrDefault((isParameter, container.Prefix + name))
            ?? (container.IsPrivate ? null : publics.GetValueOrDefault((isParameter, name)));
        if (name.Length == 0 || earlier is not null)
        {
            var place = earlier is null ? "" : $"on line {((IXmlLineInfo)earlier.Element).LineNumber} of {FileOf(earlier.Element).Name}";
            Report(element, earlier is null ? $"<{Kind(element)}> needs a name." : $"'{name}' is already defined {place}. Remove or rename one.");
        }

        byPath.TryAdd((isParameter, container.Prefix + name), definition);
        if (!container.IsPrivate)
        {
            publics.TryAdd((isParameter, name), definition);
        }

        element.AddAnnotation(definition);
        Definitions.Add(definition);
    }

    /// <summary>What holds definitions. <c>Prefix</c> is its dotted path, with a final dot.</summary>
    private sealed record Container(string Prefix, bool IsPrivate);
}
