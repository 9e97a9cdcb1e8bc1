using ReliabilityFramework.Reports.Documents;
using static ReliabilityFramework.Reports.Figures.Drawing;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>A fault tree in the standard symbols. A large one is cut into pages, which transfer triangles join.</summary>
internal sealed class TreePicture(FaultTree tree, AnalysisResult result)
{
    private const int MostColumns = 8;
    private const int MostLevels = 5;
    private const int MostPages = 30;
    private const int LettersPerLine = 16;
    private const double Column = 112;
    private const double Level = 112;
    private const double BoxHeight = 46;

    /// <summary>Any table that gives a probability for a name.</summary>
    private readonly Dictionary<string, double> probabilities = result.Tables.Values
        .SelectMany(table => (table.Labels ?? []).Zip(table.Column("probability")))
        .Where(row => double.IsFinite(row.Second))
        .DistinctBy(row => row.First)
        .ToDictionary();

    /// <summary>The gate at the top of each page.</summary>
    private readonly List<int> pages = [];

    /// <summary>The page on which each gate is drawn in full.</summary>
    private readonly Dictionary<int, int> opened = [];

    /// <summary>For how many of the nodes a probability is known.</summary>
    public int Known => Enumerable.Range(0, tree.Nodes.Count).Count(node => ProbabilityOf(node) is not null);

    public IEnumerable<(string Title, Drawing Drawing)> Pages()
    {
        pages.Add(tree.Nodes.Count - 1);
        for (var page = 0; page < pages.Count; page++)
        {
            var top = Lay(pages[page], page);
            var drawing = new Drawing(Column * top.Width + 8, Level * top.Depth - 28);
            Draw(drawing, top, 4, 4);
            yield return (page == 0 ? NameOf(pages[0]) : $"Transfer {page}: {NameOf(pages[page])}", drawing);
        }
    }

    /// <summary>A name in two lines, broken between words if it has any.</summary>
    private static string[] Lines(string name)
    {
        if (name.Length <= LettersPerLine)
        {
            return [name];
        }

        var cut = Enumerable.Range(5, LettersPerLine - 4).LastOrDefault(StartsWord, LettersPerLine);
        return [name[..cut], name[cut..]];

        bool StartsWord(int at) => name[at - 1] is ' ' or '.' or '_' or '-' || (char.IsLower(name[at - 1]) && char.IsUpper(name[at]));
    }

    private static void DrawGate(Drawing drawing, Gate gate, double x, double y)
    {
        var start = $"M{N(x - 15)} {N(y + 30)}";
        var outline = gate.Kind switch
        {
            GateKind.And => "v-15a15 15 0 0 1 30 0v15z",
            GateKind.Not => "m3 -4h24l-12 -18z",
            _ => "q0 -22 15 -30q15 8 15 30q-15 -10 -30 0z",
        };
        drawing.Path(start + outline + (gate.Kind == GateKind.Xor ? $"{start}m0 4q15 -10 30 0q-15 -10 -30 0" : ""), Ink, PaleBlue, 1.2);
        if (gate.Kind == GateKind.Not)
        {
            drawing.Circle(x, y + 4.5, 3.5, White, Ink);
        }

        var word = gate.Kind == GateKind.AtLeast ? $"{gate.Minimum} of {gate.Inputs.Count}" : gate.Kind.ToString().ToUpperInvariant();
        drawing.Text(x + 20, y + 16, word, new("start", 9, Faint));
    }

    private string NameOf(int node) => tree.Nodes[node].Name ?? (node == tree.Nodes.Count - 1 ? result.Event : null) ?? "";

    private double? ProbabilityOf(int node) => tree.Nodes[node] switch
    {
        _ when node == tree.Nodes.Count - 1 => result.Probability,
        BasicEvent { Probability: { } p } => p,
        LimitState { Probability: { } p } => p,
        HouseEvent house => house.Occurs ? 1 : 0,
        var other => other.Name is { } name && probabilities.TryGetValue(name, out var p) ? p : null,
    };

    /// <summary>Opens gates level by level while the page has room. A wide gate shows its likeliest inputs.</summary>
    private Place Lay(int root, int page)
    {
        var top = new Place(root);
        var columns = 1;
        var waiting = new Queue<(Place Place, int Level)>([(top, 1)]);
        while (waiting.TryDequeue(out var next))
        {
            if (tree.Nodes[next.Place.Node] is Gate gate && (next.Place == top || Fits(gate, next.Level) && opened.TryAdd(next.Place.Node, page)))
            {
                var shown = gate.Inputs.Count <= MostColumns ? gate.Inputs : [.. gate.Inputs.OrderByDescending(ProbabilityOf).Take(MostColumns - 1)];
                next.Place.Inputs.AddRange(shown.Select(input => new Place(input)));
                next.Place.Inputs.ForEach(input => waiting.Enqueue((input, next.Level + 1)));
                next.Place.Inputs.AddRange(shown.Count < gate.Inputs.Count ? [new Place(Node: -1, More: gate.Inputs.Count - shown.Count)] : []);
                columns += next.Place.Inputs.Count - 1;
            }
        }

        return top;

        bool Fits(Gate gate, int level) => level < MostLevels && columns + gate.Inputs.Count - 1 <= MostColumns;
    }

    /// <returns>The x of the node's centre.</returns>
    private double Draw(Drawing drawing, Place place, double left, double y)
    {
        var edges = place.Inputs.Select((_, index) => left + Column * place.Inputs.Take(index).Sum(input => input.Width));
        var centres = place.Inputs.Zip(edges, (input, edge) => Draw(drawing, input, edge, y + Level)).ToList();
        var x = centres.Count == 0 ? left + Column / 2 : (centres[0] + centres[^1]) / 2;
        if (place.More > 0)
        {
            drawing.Text(x, y + 12, $"{place.More} more", new(Colour: Faint));
            return x;
        }

        var bus = y + Level - 14;
        drawing.Line(x, y + BoxHeight, x, centres.Count == 0 ? y + BoxHeight + 8 : bus, Ink);
        drawing.Line(centres.FirstOrDefault(x), bus, centres.LastOrDefault(x), bus, Ink);
        centres.ForEach(centre => drawing.Line(centre, bus, centre, y + Level, Ink));
        DrawBox(drawing, place.Node, x, y);
        DrawSymbol(drawing, place, x, y + BoxHeight + 8);
        return x;
    }

    private void DrawBox(Drawing drawing, int node, double x, double y)
    {
        var (name, probability) = (NameOf(node), ProbabilityOf(node));
        if (name.Length == 0 && probability is null)
        {
            drawing.Line(x, y, x, y + BoxHeight, Ink);
            return;
        }

        var lines = Lines(name);
        var first = y + BoxHeight / 2 - 6.5 * (lines.Length - (probability is null ? 1 : 0));
        drawing.Box(x - Column / 2 + 4, y, Column - 8, BoxHeight, White, Ink, corner: 2);
        foreach (var (index, line) in lines.Index())
        {
            drawing.Text(x, first + 13 * index, line, new(Size: 10.5), LettersPerLine);
        }

        drawing.Text(x, first + 13 * lines.Length, probability is { } p ? Numbers.Brief(p, 3) : "", new(Size: 10.5, Colour: Blue, IsBold: true));
    }

    private void DrawSymbol(Drawing drawing, Place place, double x, double y)
    {
        switch (tree.Nodes[place.Node])
        {
            case Gate gate when place.Inputs.Count > 0:
                DrawGate(drawing, gate, x, y);
                break;
            case Gate:
                if (pages.Count < MostPages && opened.TryAdd(place.Node, pages.Count))
                {
                    pages.Add(place.Node);
                }

                drawing.Path($"M{N(x)} {N(y)}l15 24h-30z", Ink, White, 1.2);
                drawing.Text(x, y + 16, opened.TryGetValue(place.Node, out var page) ? page == 0 ? "↑" : $"{page}" : "…", new(Size: 10));
                break;
            case HouseEvent:
                drawing.Path($"M{N(x)} {N(y)}l11 9v13h-22v-13z", Ink, White, 1.2);
                break;
            case var leaf:
                drawing.Circle(x, y + 11, 11, leaf is LimitState ? PaleOrange : White, Ink);
                drawing.Text(x, y + 10, leaf is LimitState ? "g" : "", new());
                break;
        }
    }

    /// <summary>A node on a page, or a note of <c>More</c> inputs that are left out.</summary>
    private sealed record Place(int Node, int More = 0)
    {
        public List<Place> Inputs { get; } = [];

        public int Width => Math.Max(1, Inputs.Sum(input => input.Width));

        public int Depth => 1 + Inputs.Select(input => input.Depth).DefaultIfEmpty().Max();
    }
}
