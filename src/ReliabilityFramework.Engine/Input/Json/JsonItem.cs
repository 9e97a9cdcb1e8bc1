namespace ReliabilityFramework.Engine.Input.Json;

/// <summary>A JSON value that knows where it starts.</summary>
internal abstract record JsonItem(Location Location)
{
    /// <summary>What it is, for "expected …, but found …".</summary>
    public string Kind => this switch
    {
        JsonMap => "an object",
        JsonList => "a list",
        JsonText => "text",
        JsonNumber => "a number",
        JsonFlag flag => flag.Value ? "true" : "false",
        _ => "null",
    };

    /// <summary>This item as the kind expected, or null after reporting that it is another.</summary>
    public T? As<T>(string subject, string expected, Diagnostics diagnostics)
        where T : JsonItem
    {
        if (this is not T)
        {
            diagnostics.Error(Location, $"{subject} must be {expected}, not {Kind}.");
        }

        return this as T;
    }
}

internal sealed record JsonMember(string Key, Location Location, JsonItem Value);

/// <summary>An object's members in the file's order, repeated keys included.</summary>
internal sealed record JsonMap(Location Location, IReadOnlyList<JsonMember> Members) : JsonItem(Location)
{
    public bool Has(string key) => Members.Any(member => member.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

    /// <summary>The members of an object whose keys are the user's own names, and so are case-sensitive.</summary>
    public IEnumerable<JsonMember> Named(Diagnostics diagnostics)
    {
        var seen = new Dictionary<string, Location>();
        foreach (var member in Members)
        {
            if (!seen.TryAdd(member.Key, member.Location))
            {
                diagnostics.Error(member.Location, $"'{member.Key}' is already given on line {seen[member.Key].Line}. Remove or rename one.");
            }
            else if (!(member.Key.Equals(Keys.Description, StringComparison.OrdinalIgnoreCase) && member.Value is JsonText))
            {
                yield return member;
            }
        }
    }
}

internal sealed record JsonList(Location Location, IReadOnlyList<JsonItem> Items) : JsonItem(Location);

/// <summary>A string. <c>Locate</c> finds one of its characters in the file, past any escapes.</summary>
internal sealed record JsonText(Location Location, string Value, Func<int, Location> Locate) : JsonItem(Location)
{
    /// <summary>Text that stands in no file, such as a default.</summary>
    public JsonText(Location location, string value)
        : this(location, value, _ => location)
    {
    }
}

internal sealed record JsonNumber(Location Location, double Value) : JsonItem(Location);

internal sealed record JsonFlag(Location Location, bool Value) : JsonItem(Location);

internal sealed record JsonNull(Location Location) : JsonItem(Location);
