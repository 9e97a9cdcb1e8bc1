using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>Draws any table by its hint. A table with no hint, or with nothing to show, has no chart.</summary>
internal static class Charts
{
    public const double Width = 440;

    private const double Height = 270;
    private const int MostMarked = 30;
    private const int MostPoints = 2000;

    private static readonly string[] Colours = [Drawing.Blue, Drawing.Orange, "#2b8a5e", "#8a4fb0", "#b0307a", "#6b6b1f", "#1f9aa8", "#555"];

    public static Drawing? Of(ResultTable table) => table.Plot switch
    {
        null => null,
        var plot when !table.Column(plot.Y).Any(double.IsFinite) => null,
        { Kind: PlotKind.Bars or PlotKind.Dots or PlotKind.Tornado } plot => RowChart.Of(table, plot),
        { Kind: PlotKind.Histogram } plot => Histogram(table, plot),
        var plot => Curves(table, plot),
    };

    /// <summary>A column's values; NaN if there is no such column.</summary>
    public static List<double> Column(this ResultTable table, string? name)
    {
        var column = table.Columns.ToList().IndexOf(name ?? "");
        return [.. table.Rows.Select(row => column >= 0 && column < row.Count ? row[column] : double.NaN)];
    }

    /// <summary>A small picture of a variable's distribution, with one value marked.</summary>
    public static Drawing? Density(ResultTable table, double? mark)
    {
        var (xs, ys) = (table.Column(table.Plot?.X), table.Column(table.Plot?.Y));
        var reach = xs.Append(mark ?? double.NaN).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var pad = 0.06 * (reach.Max() - reach.Min());
        var (x, y) =
            (Scale.Linear(reach.Min() - pad, reach.Max() + pad, 4, isRounded: false), Scale.Linear(0, ys.DefaultIfEmpty(1).Max(), 4, isRounded: false));
        var frame = new Frame(new(212, 124), 20, 22, 192, 100);
        frame.DrawXAxis(x, "");
        var points = xs.Zip(ys, (at, height) => (X: frame.X(x, at), Y: frame.Y(y, height))).Where(point => double.IsFinite(point.X + point.Y)).ToList();
        if (table.Plot?.Kind == PlotKind.Histogram || points.Count == 0)
        {
            points.ForEach(point => frame.Drawing.Line(point.X, frame.Bottom, point.X, point.Y, Drawing.Blue, 2.5));
        }
        else
        {
            frame.Drawing.Path(Drawing.Points([(points[0].X, frame.Bottom), .. points, (points[^1].X, frame.Bottom)]), Drawing.Blue, Drawing.PaleBlue, 1.3);
        }

        if (mark is { } value && double.IsFinite(value))
        {
            frame.Drawing.Line(frame.X(x, value), frame.Top - 5, frame.X(x, value), frame.Bottom, Drawing.Orange, 2);
            frame.Drawing.Text(Math.Clamp(frame.X(x, value), 28, 184), 9, Numbers.Brief(value), new(Colour: Drawing.Orange, IsBold: true));
        }

        return frame.Drawing;
    }

    private static Frame Axes(Scale x, Scale y, PlotHint plot, int legendLines = 0)
    {
        var left = 30 + 6 * y.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();
        var frame = new Frame(new(Width, Height + 15 * legendLines), left, 12, Width - 26, Height - 42);
        frame.DrawYAxis(y, plot.Y);
        frame.DrawXAxis(x, plot.X ?? "");
        return frame;
    }

    private static Drawing? Histogram(ResultTable table, PlotHint plot)
    {
        var bins = table.Column(plot.X).Zip(table.Column(plot.Y)).Where(bin => double.IsFinite(bin.First + bin.Second)).Order().ToList();
        if (bins.Count < 2)
        {
            return null;
        }

        var half = (bins[^1].First - bins[0].First) / (bins.Count - 1) / 2;
        var (x, y) = (Scale.Linear(bins[0].First - half, bins[^1].First + half, 6), Scale.Linear(0, bins.Max(bin => bin.Second), 5));
        var frame = Axes(x, y, plot);
        foreach (var (centre, height) in bins)
        {
            var (left, top) = (frame.X(x, centre - half), frame.Y(y, height));
            frame.Drawing.Box(left, top, frame.X(x, centre + half) - left, frame.Bottom - top, Drawing.PaleBlue, Drawing.Blue);
        }

        return frame.Drawing;
    }

    private static Drawing Curves(ResultTable table, PlotHint plot)
    {
        var (xs, ys, lower, upper) = (table.Column(plot.X), table.Column(plot.Y), table.Column(plot.Lower), table.Column(plot.Upper));
        var keys = plot.Series.Select(name => (Name: name, Values: table.Column(name))).ToList();
        var curves = Enumerable.Range(0, xs.Count)
            .GroupBy(row => string.Join(", ", keys.Select(key => $"{key.Name} = {Numbers.Brief(key.Values[row])}")))
            .Take(Colours.Length)
            .ToList();
        var x = Scale.For(xs, 6, logBeyond: 50);
        var isProbability = plot.Y == "probability" && ys.Exists(value => value > 0);
        var shown = ys.Concat(lower.Concat(upper).Where(end => end > ys.Where(double.IsFinite).Min() / 10)).Where(value => !isProbability || value > 0);
        var y = plot.Kind == PlotKind.Probability ? Scale.Probability(ys) : Scale.For(shown, 5, isProbability ? 20 : 300);
        var frame = Axes(x, y, plot, keys.Count > 0 ? (curves.Count + 1) / 2 : 0);
        foreach (var (index, curve) in curves.Index())
        {
            var rows = curve.Where((_, place) => place % (curve.Count() / MostPoints + 1) == 0).OrderBy(row => xs[row]).ToList();
            var (line, low, high) = (Placed(rows, ys), Placed(rows, lower), Placed(rows, upper));
            if (low.Count > 1 && high.Count > 1)
            {
                frame.Drawing.Path(Drawing.Points([.. low, .. high.AsEnumerable().Reverse()]), "none", Colours[index], opacity: 0.18);
            }

            if (line.Count > 0)
            {
                frame.Drawing.Path(Drawing.Points(line), Colours[index], weight: 1.8);
            }

            line.Take(line.Count <= MostMarked ? line.Count : 0).ToList().ForEach(point => frame.Drawing.Circle(point.X, point.Y, 2.5, Colours[index]));
            frame.Drawing.Text(
                40 + index % 2 * 200, Height + 4 + index / 2 * 15, curve.Key.Length > 0 ? $"— {curve.Key}" : "", new("start", Colour: Colours[index]), 32);
        }

        return frame.Drawing;

        List<(double X, double Y)> Placed(List<int> rows, List<double> values) =>
            [.. rows.Select(row => (X: frame.X(x, xs[row]), Y: frame.Y(y, values[row]))).Where(point => double.IsFinite(point.X + point.Y))];
    }
}
