using System.Globalization;
using System.Text;
using ReliabilityFramework.ExternalCodes.Reading;

namespace ReliabilityFramework.ExternalCodes.Meshes;

/// <summary>A keyword line, in capitals and without blanks, with the indexes of its data lines.</summary>
internal sealed record Card(string Keyword, IReadOnlyDictionary<string, string> Options, List<int> Lines);

/// <summary>An input deck in the style of Abaqus and CalculiX: keyword lines that start with *, and data lines with commas.</summary>
internal sealed class KeywordDeck
{
    private const int DeepestInclude = 10;

    private KeywordDeck(string[] lines)
    {
        Lines = lines;
        foreach (var (index, line) in lines.Index())
        {
            var text = line.AsSpan().Trim();
            if (text is ['*', not '*', ..])
            {
                Cards.Add(CardOf(line));
            }
            else if (text is [not ('*' or '$'), ..] && Cards is [.., var card])
            {
                card.Lines.Add(index);
            }
        }
    }

    public string[] Lines { get; }

    public List<Card> Cards { get; } = [];

    /// <summary>Each node with its line. A coordinate that is left out is 0.</summary>
    public IEnumerable<(int Line, int Node, double[] Place)> Nodes =>
        from line in Named("NODE").SelectMany(card => card.Lines)
        let fields = Fields(line)
        select (line, NodeNumber(fields, line), Enumerable.Range(1, 3).Select(axis => Coordinate(fields.ElementAtOrDefault(axis), line)).ToArray());

    /// <summary>The nodes that a *BOUNDARY card names, alone or in a set.</summary>
    public HashSet<int> HeldNodes =>
    [
        .. Named("BOUNDARY").SelectMany(card => card.Lines).Select(line => Fields(line)[0]).Distinct()
            .SelectMany(name => int.TryParse(name, out var node) ? [node] : NodeSet(name)),
    ];

    /// <summary>Latin-1 gives every byte back as it was.</summary>
    public static KeywordDeck Read(string path) => new(File.ReadAllLines(path, Encoding.Latin1));

    /// <summary>The deck with each included file in its place. Their names are relative to the deck's folder.</summary>
    public static KeywordDeck ReadWithIncludes(string path) => new([.. Expanded(path, Path.GetDirectoryName(path) ?? "", 0)]);

    public IEnumerable<Card> Named(string keyword) => Cards.Where(card => card.Keyword == keyword);

    public string[] Fields(int line) => Lines[line].Split(',', StringSplitOptions.TrimEntries);

    /// <summary>The nodes of a set; empty if there is none of that name.</summary>
    public HashSet<int> NodeSet(string name)
    {
        var sets = new Dictionary<string, HashSet<int>>(StringComparer.OrdinalIgnoreCase);
        foreach (var card in Cards.Where(card => card.Keyword is "NODE" or "NSET" && card.Options.ContainsKey("NSET")))
        {
            sets.TryAdd(card.Options["NSET"], []);
            sets[card.Options["NSET"]].UnionWith([.. card.Lines.SelectMany(line => Members(card, [.. Fields(line).Where(field => field.Length > 0)]))]);
        }

        return sets.GetValueOrDefault(name, []);

        IEnumerable<int> Members(Card card, string[] fields)
        {
            if (card.Options.ContainsKey("GENERATE") && Array.ConvertAll([.. fields, "1"], Whole) is [var first, var last, > 0 and var step, ..])
            {
                return Enumerable.Range(0, (last - first) / step + 1).Select(index => first + index * step);
            }

            return (card.Keyword == "NODE" ? fields.Take(1) : fields).SelectMany(field => sets.GetValueOrDefault(field) ?? [Whole(field)]);
        }
    }

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static int NodeNumber(string[] fields, int line) => fields.Length > 1 && int.TryParse(fields[0], out var node)
        ? node
        : throw new InvalidDataException($"line {line + 1} of the deck is no node. Write it as: number, x, y, z.");

    private static double Coordinate(string? field, int line) =>
        field is null or "" ? 0 : PrintedNumber.Parse(field) ?? Written.Number(field, $"a coordinate in line {line + 1}");

    private static Card CardOf(string line)
    {
        var parts = line.Trim()[1..].Replace(" ", "", StringComparison.Ordinal).Split(',', StringSplitOptions.RemoveEmptyEntries);
        var options = parts.Skip(1).Select(part => part.Split('=', 2)).DistinctBy(pair => pair[0].ToUpperInvariant());
        return new(parts.FirstOrDefault("").ToUpperInvariant(), options.ToDictionary(pair => pair[0].ToUpperInvariant(), pair => pair[^1]), []);
    }

    private static IEnumerable<string> Expanded(string path, string folder, int depth) => File.ReadAllLines(path, Encoding.Latin1).SelectMany(line =>
        line.TrimStart().StartsWith("*INCLUDE", StringComparison.OrdinalIgnoreCase) && depth < DeepestInclude
            ? Expanded(Path.Combine(folder, CardOf(line).Options.GetValueOrDefault("INPUT", "").Trim('"')), folder, depth + 1)
            : [line]);
}
