using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ReliabilityFramework.Engine.Input.Json;

/// <summary>What a program adds to a section of a problem. <c>Name</c> is null where the section is a list.</summary>
internal sealed record CodeEntry(string Section, string? Name, JsonElement Value, Func<double[], double>? Function)
{
    /// <summary>The build of the program that holds the function, which stands for its code.</summary>
    public Module? Source { get; init; }
}

/// <summary>A model that is a program's own function, with the object that holds its arguments.</summary>
internal sealed record JsonFunction(JsonItem Inputs, Func<double[], double> Function) : JsonItem(Inputs.Location);

/// <summary>Puts a program's entries into a problem's document. Each is located by its keys, as in <c>variables.load.mean</c>.</summary>
internal static class CodeDocument
{
    public static JsonSerializerOptions Writing { get; } = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The entries as text, for the provenance.</summary>
    public static string Text(IEnumerable<CodeEntry> entries) => string.Concat(
        entries.Select(entry => $"// {PathOf(entry)} = {Origin(entry.Source)}{entry.Value.GetRawText()}\n"));

    /// <summary>A document that is no object stays as it is, for its reader to refuse.</summary>
    public static JsonItem Add(JsonItem document, IEnumerable<CodeEntry> entries)
    {
        if (document is not JsonMap map)
        {
            return document;
        }

        var members = map.Members.ToList();
        foreach (var section in entries.GroupBy(entry => entry.Section))
        {
            var at = new Location(section.Key);
            var earlier = members.Find(member => member.Key.Equals(section.Key, StringComparison.OrdinalIgnoreCase));
            JsonItem joined = (earlier?.Value, IsList: section.First().Name is null) switch
            {
                (null or JsonNull or JsonList, IsList: true) => new JsonList(at, [.. (earlier?.Value as JsonList)?.Items ?? [], .. section.Select(Item)]),
                (null or JsonNull or JsonMap, IsList: false) => new JsonMap(at, [.. (earlier?.Value as JsonMap)?.Members ?? [], .. section.Select(Member)]),
                ({ } mistaken, _) => mistaken,
            };
            members.RemoveAll(member => ReferenceEquals(member, earlier));
            members.Add(new(section.Key, earlier?.Location ?? at, joined));
        }

        return map with { Members = members };
    }

    private static string Origin(Module? source) => source is null ? "" : $"a function in {source.ScopeName} (build {source.ModuleVersionId}) of ";

    private static string PathOf(CodeEntry entry) => entry.Name is null ? entry.Section : $"{entry.Section}.{entry.Name}";

    private static JsonMember Member(CodeEntry entry) => new(entry.Name ?? "", new(PathOf(entry)), Item(entry));

    private static JsonItem Item(CodeEntry entry)
    {
        var item = Item(entry.Value, PathOf(entry));
        return entry.Function is { } function ? new JsonFunction(item, function) : item;
    }

    private static JsonItem Item(JsonElement element, string path) => element.ValueKind switch
    {
        JsonValueKind.Object => new JsonMap(
            new(path),
            [.. from one in element.EnumerateObject() let inner = $"{path}.{one.Name}" select new JsonMember(one.Name, new(inner), Item(one.Value, inner))]),
        JsonValueKind.Array => new JsonList(new(path), [.. element.EnumerateArray().Select((item, index) => Item(item, $"{path}[{index}]"))]),
        JsonValueKind.String => new JsonText(new(path), element.GetString() ?? ""),
        JsonValueKind.Number => new JsonNumber(new(path), element.GetDouble()),
        JsonValueKind.True or JsonValueKind.False => new JsonFlag(new(path), element.GetBoolean()),
        _ => new JsonNull(new(path)),
    };
}
