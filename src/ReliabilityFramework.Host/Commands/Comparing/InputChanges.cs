namespace ReliabilityFramework.Host.Commands.Comparing;

/// <summary>The differences between two records of provenance, as lines of text.</summary>
internal static class InputChanges
{
    private const int MostLines = 20;

    public static IEnumerable<string> Between(Provenance first, Provenance second) =>
    [
        .. first.Version == second.Version ? [] : new[] { $"relia: {first.Version}, then {second.Version}" },
        .. ByName("the plugin", Builds(first), Builds(second), (_, _) => "is another build"),
        .. ByName("the setting of", first.Set, second.Set, (before, after) => $"was {Wording.Number(before)}, then {Wording.Number(after)}"),
        .. ByName("the file", first.Files, second.Files, (_, _) => "has changed"),
        .. OfProblem(first, second),
    ];

    private static Dictionary<string, string> Builds(Provenance provenance) =>
        provenance.Plugins.DistinctBy(plugin => plugin.Name).ToDictionary(plugin => plugin.Name, plugin => plugin.Sha256);

    private static IEnumerable<string> ByName<T>(
        string noun, IReadOnlyDictionary<string, T> first, IReadOnlyDictionary<string, T> second, Func<T, T, string> change)
    {
        foreach (var name in first.Keys.Union(second.Keys))
        {
            if (!first.TryGetValue(name, out var before) || !second.TryGetValue(name, out var after))
            {
                yield return $"{noun} '{name}' is recorded only in the {(first.ContainsKey(name) ? "first" : "second")}";
            }
            else if (!EqualityComparer<T>.Default.Equals(before, after))
            {
                yield return $"{noun} '{name}' {change(before, after)}";
            }
        }
    }

    private static IEnumerable<string> OfProblem(Provenance first, Provenance second)
    {
        if (first.ProblemSha256 == second.ProblemSha256)
        {
            return [];
        }

        if (first.ProblemText is not { } before || second.ProblemText is not { } after)
        {
            return ["the problem file has changed; its text was too long to be kept"];
        }

        List<string> lines = [.. OnlyIn(before, after, '-'), .. OnlyIn(after, before, '+')];
        string[] more = lines.Count > MostLines ? [$"  and {lines.Count - MostLines} more lines"] : [];
        return [lines.Count > 0 ? "the problem file has changed:" : "the problem file has changed only in its layout or order", .. lines.Take(MostLines), .. more];
    }

    /// <summary>The lines of a text that another has not, or not as often.</summary>
    private static IEnumerable<string> OnlyIn(string text, string other, char sign)
    {
        var left = Lines(other).CountBy(line => line).ToDictionary();
        foreach (var (index, line) in Lines(text).Index().Where(line => line.Item.Length > 0))
        {
            if (left.GetValueOrDefault(line) > 0)
            {
                left[line]--;
            }
            else
            {
                yield return $"  {sign} line {index + 1}: {line}";
            }
        }

        static string[] Lines(string whole) => whole.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
    }
}
