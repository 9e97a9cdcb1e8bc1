using static ReliabilityFramework.Reports.Figures.Drawing;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>The chain from left to right, in layers. An arrow that skips a layer has a lane of its own there, so that it crosses no box.</summary>
internal static class ChainPicture
{
    private const int MostLinks = 60;
    private const int MostVariablesApart = 14;
    private const double BoxWidth = 136;
    private const double BoxHeight = 36;
    private const double Gap = 46;

    public static Drawing? Of(IReadOnlyList<ChainLink> chain)
    {
        var links = Grouped(chain);
        if (links.Count is < 2 or > MostLinks)
        {
            return null;
        }

        var layers = Layers(links);
        var height = layers.Max(layer => layer.Sum(stop => stop.Height));
        var drawing = new Drawing(layers.Count * (BoxWidth + Gap) - Gap + 4, height + 4);
        Arrange(layers, height);
        foreach (var (index, layer) in layers.Index())
        {
            layer.ForEach(stop => Draw(drawing, stop, 2 + index * (BoxWidth + Gap)));
        }

        return drawing;
    }

    /// <summary>Of many variables, those with the same users share one box.</summary>
    private static List<ChainLink> Grouped(IReadOnlyList<ChainLink> chain)
    {
        var plain = chain.Where(link => link is { Kind: LinkKind.Variable, Uses: [] }).ToList();
        if (plain.Count <= MostVariablesApart)
        {
            return [.. chain];
        }

        var users = chain.SelectMany((link, index) => link.Uses.Select(name => (Name: name, User: index))).ToLookup(use => use.Name, use => use.User);
        var groups = plain.GroupBy(variable => string.Join(' ', users[variable.Name])).Select(same => same.ToList()).ToList();
        var heads = groups.Select(same => same.Count == 1 ? same[0] : same[0] with { Detail = $"and {same.Count - 1} more variables" });
        return [.. heads, .. chain.Where(link => link is not { Kind: LinkKind.Variable, Uses: [] })];
    }

    private static List<List<Stop>> Layers(List<ChainLink> links)
    {
        var layers = new List<List<Stop>>();
        var reached = new Dictionary<(string Name, int Layer), Stop>();
        var homes = new Dictionary<string, int>();
        foreach (var link in links)
        {
            var uses = link.Uses.Where(homes.ContainsKey).ToList();
            var layer = uses.Select(name => homes[name] + 1).DefaultIfEmpty().Max();
            var stop = Add(layer, new(link, uses.ConvertAll(name => Reach(name, layer - 1))));
            if (link.Kind != LinkKind.Question)
            {
                (homes[link.Name], reached[(link.Name, layer)]) = (layer, stop);
            }
        }

        return layers;

        Stop Reach(string name, int layer) =>
            reached.GetValueOrDefault((name, layer)) ?? (reached[(name, layer)] = Add(layer, new(null, [Reach(name, layer - 1)])));

        Stop Add(int layer, Stop stop)
        {
            layers.AddRange(layer == layers.Count ? [[]] : []);
            layers[layer].Add(stop);
            return stop;
        }
    }

    /// <summary>Each stop moves towards the mean of its neighbours, in sweeps to and fro, which undoes most crossings.</summary>
    private static void Arrange(List<List<Stop>> layers, double height)
    {
        var all = layers.SelectMany(layer => layer).ToList();
        for (var sweep = 0; sweep < 5; sweep++)
        {
            foreach (var layer in sweep % 2 == 0 ? layers : layers.AsEnumerable().Reverse())
            {
                var y = 2 + (height - layer.Sum(stop => stop.Height)) / 2;
                foreach (var stop in layer.OrderBy(stop => Neighbours(stop).DefaultIfEmpty(stop).Average(other => other.Y)).ToList())
                {
                    stop.Y = y + stop.Height / 2;
                    y += stop.Height;
                }
            }

            IEnumerable<Stop> Neighbours(Stop stop) => sweep % 2 == 0 ? stop.Sources : all.Where(other => other.Sources.Contains(stop));
        }
    }

    private static void Draw(Drawing drawing, Stop stop, double x)
    {
        foreach (var source in stop.Sources)
        {
            drawing.Path($"M{N(x - Gap)} {N(source.Y)}c{N(Gap / 2)} 0 {N(Gap / 2 - 6)} {N(stop.Y - source.Y)} {N(Gap - 6)} {N(stop.Y - source.Y)}h6", Faint);
        }

        if (stop.Link is not { } link)
        {
            drawing.Line(x, stop.Y, x + BoxWidth, stop.Y, Faint);
            return;
        }

        if (stop.Sources.Count > 0)
        {
            drawing.Path($"M{N(x)} {N(stop.Y)}l-7 -3.5v7z", "none", Faint);
        }

        var (fill, edge) = link.Kind switch { LinkKind.Variable => (PaleBlue, Blue), LinkKind.Model => (White, Ink), _ => (PaleOrange, Orange) };
        drawing.Box(x, stop.Y - BoxHeight / 2, BoxWidth, BoxHeight, fill, edge, corner: link.Kind == LinkKind.Variable ? 14 : 3);
        drawing.Text(x + BoxWidth / 2, stop.Y - 7, link.Name, new(IsBold: true), most: 19);
        drawing.Text(x + BoxWidth / 2, stop.Y + 7, link.Detail, new(Size: 10, Colour: Faint), most: 25);
    }

    /// <summary>A box or, with no link, a lane.</summary>
    private sealed class Stop(ChainLink? link, List<Stop> sources)
    {
        public ChainLink? Link => link;

        public List<Stop> Sources => sources;

        public double Height => link is null ? 12 : BoxHeight + 10;

        public double Y { get; set; }
    }
}
