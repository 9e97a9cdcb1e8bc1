namespace ReliabilityFramework.Engine.Input.Json;

/// <summary>An object with a fixed set of keys, in any letter case. It notes which keys are asked for, so that none is ignored.</summary>
internal sealed class Keys
{
    public const string Description = "description";

    private readonly Dictionary<string, JsonMember> members = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> known = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Key, string Meaning)> missing = [];
    private readonly Diagnostics diagnostics;

    public Keys(JsonMap map, Diagnostics diagnostics)
    {
        this.diagnostics = diagnostics;
        Location = map.Location;
        foreach (var member in map.Members.Where(member => !members.TryAdd(member.Key, member)))
        {
            var first = members[member.Key];
            diagnostics.Error(member.Location, $"the key '{member.Key}' is already given on line {first.Location.Line}. Remove one.");
        }
    }

    public Location Location { get; }

    /// <summary>The members that nothing has asked for.</summary>
    public IReadOnlyList<JsonMember> Unknown =>
        [.. members.Values.Where(member => !known.Contains(member.Key) && !member.Key.Equals(Description, StringComparison.OrdinalIgnoreCase))];

    public JsonItem? Optional(string key)
    {
        known.Add(key);
        return members.GetValueOrDefault(key)?.Value;
    }

    public JsonItem? Required(string key, string meaning)
    {
        var value = Optional(key);
        if (value is null)
        {
            missing.Add((key, meaning));
        }

        return value;
    }

    public JsonText? Text(string key) => Optional(key)?.As<JsonText>($"'{key}'", "text", diagnostics);

    public void SetDefault(string key, string value) => members.TryAdd(key, new(key, Location, new JsonText(Location, value)));

    public void Replace(string key, JsonItem value) => members[key] = new(key, value.Location, value);

    /// <summary>Reports each misspelling of these keys, and reads it as meant, so that what it holds is checked too.</summary>
    public void Correct(IReadOnlyList<string> keys)
    {
        foreach (var member in members.Values.Where(member => !keys.Contains(member.Key, StringComparer.OrdinalIgnoreCase)).ToList())
        {
            if (Wording.Nearest(member.Key, keys) is { } meant && members.TryAdd(meant, member))
            {
                members.Remove(member.Key);
                known.Add(member.Key);
                diagnostics.Error(member.Location, $"unknown key '{member.Key}'. Did you mean '{meant}'?");
            }
        }
    }

    /// <summary>Reports unknown and missing keys. A misspelt key is reported once, and not as missing too.</summary>
    /// <returns>Whether every key that the user meant to give was found.</returns>
    public bool Finish(string subject)
    {
        var absent = known.Where(key => !members.ContainsKey(key)).ToList();
        var misspelt = new HashSet<string>();
        foreach (var member in Unknown)
        {
            var meant = Wording.Nearest(member.Key, absent.Append(Description));
            var hint = meant is null ? $"Its keys are: {Wording.List(known)}." : $"Did you mean '{meant}'?";
            diagnostics.Error(member.Location, $"unknown key '{member.Key}' in {subject}. {hint}");
            if (meant is not null)
            {
                misspelt.Add(meant);
            }
        }

        foreach (var (key, meaning) in missing.Where(entry => !misspelt.Contains(entry.Key)))
        {
            diagnostics.Error(Location, $"{subject} needs '{key}': {meaning}.");
        }

        return missing.Count == 0 && misspelt.Count == 0;
    }
}
