using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>Draws any table by its hint. A table with no hint, or with nothing to show, has no chart.</summary>
internal static class Charts
{
    public const double Width = 440;
    public const double Height = 270;

    public static Drawing? Of(ResultTable table) => table.Plot switch
    {
        null => null,
        var plot when !table.Column(plot.Y).Any(double.IsFinite) => null,
        { Kind: PlotKind.Bars or PlotKind.Dots or PlotKind.Tornado } plot => RowChart.Of(table, plot),
        { Kind: PlotKind.Histogram } plot => Histogram(table, plot),
        var plot => CurveChart.Of(table, plot),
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

        // An axis with one number on it has no scale.
        var x = ((int[])[4, 5, 7]).Select(ticks => Scale.Linear(reach.Min() - pad, reach.Max() + pad, ticks, isRounded: false))
            .MinBy(scale => scale.Ticks.Count < 2)!;
        var y = Scale.Linear(0, ys.DefaultIfEmpty(1).Max(), 4, isRounded: false);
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

    public static Frame Axes(Scale x, Scale y, PlotHint plot, int legendLines = 0)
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
}
