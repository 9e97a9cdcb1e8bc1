using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>Curves over one axis, with their bands, marks and legend.</summary>
internal sealed class CurveChart
{
    private const int MostMarked = 30;
    private const int MostPoints = 2000;
    private const int MostDecades = 9;

    private static readonly string[] Colours = [Drawing.Blue, Drawing.Orange, "#2b8a5e", "#8a4fb0", "#b0307a", "#6b6b1f", "#1f9aa8", "#555"];

    private readonly List<double> xs;
    private readonly Scale x;
    private readonly Scale y;
    private readonly Frame frame;

    private CurveChart(ResultTable table, PlotHint plot, int legends)
    {
        xs = table.Column(plot.X);
        x = plot.IsLogarithmic ? Scale.Decades(xs, 300, 6) : Scale.For(xs, 6, logBeyond: plot.Kind == PlotKind.Risk || plot.Marks is not null ? 1e300 : 50);
        y = VerticalScale(table, plot);
        frame = Charts.Axes(x, y, plot, (legends + 1) / 2);
    }

    public static Drawing Of(ResultTable table, PlotHint plot)
    {
        var keys = plot.Series.Select(name => (Name: name, Values: table.Column(name))).ToList();
        var all = Enumerable.Range(0, table.Rows.Count).ToList();
        var curves = all.GroupBy(row => string.Join(", ", keys.Select(key => $"{key.Name} = {Numbers.Brief(key.Values[row])}")))
            .Select(rows => (Legend: rows.Key.Length == 0 && plot.With.Count > 0 ? plot.Y : rows.Key, Column: plot.Y, Rows: rows.ToList()))
            .Concat(plot.With.Select(column => (Legend: column, Column: column, Rows: all)))
            .Take(Colours.Length)
            .ToList();
        var chart = new CurveChart(table, plot, curves.Count(curve => curve.Legend.Length > 0));
        foreach (var (index, (legend, column, rows)) in curves.Index().Reverse())
        {
            var shown = rows.Where((_, place) => place % (rows.Count / MostPoints + 1) == 0).OrderBy(row => chart.xs[row]).ToList();
            chart.DrawBand(column == plot.Y ? shown : [], table.Column(plot.Lower), table.Column(plot.Upper), Colours[index]);
            var values = table.Column(column);
            chart.DrawCurve(chart.Placed(shown.FindAll(row => chart.y.PlaceOf(values[row]) > -1e-9), values), Colours[index],
                hasDots: plot.Marks is null && column == plot.Y);
            chart.frame.Drawing.Text(
                40 + index % 2 * 200, Charts.Height + 4 + index / 2 * 15, legend.Length > 0 ? $"— {legend}" : "", new("start", Colour: Colours[index]), 32);
        }

        foreach (var (label, at) in plot.Verticals)
        {
            chart.DrawVertical(label, at);
        }

        // A point whose solver did not converge is ringed.
        var converged = table.Column("converged");
        var drawing = chart.frame.Drawing;
        chart.Placed(all.FindAll(row => converged[row] == 0), table.Column(plot.Y)).ForEach(point => drawing.Circle(point.X, point.Y, 5, "none", "#b3261e"));
        var marks = all.FindAll(row => row % (all.Count / MostPoints + 1) == 0);
        chart.Placed(marks, table.Column(plot.Marks)).ForEach(point => drawing.Circle(point.X, point.Y, 2.8, Drawing.Orange));
        return drawing;
    }

    private static Scale VerticalScale(ResultTable table, PlotHint plot)
    {
        var ys = plot.With.Prepend(plot.Y).Append(plot.Marks).SelectMany(table.Column).ToList();
        var least = ys.Where(double.IsFinite).Min();
        var isProbability = plot.Y == "probability" && ys.Exists(value => value > 0);
        var ends = table.Column(plot.Lower).Concat(table.Column(plot.Upper)).Where(end => end > least / 10);
        return plot.Kind switch
        {
            PlotKind.Probability => Scale.Probability(ys),
            PlotKind.Weibull => Scale.Weibull(ys),
            PlotKind.Risk => Scale.Decades(ys, MostDecades, 5),
            _ => Scale.For(ys.Concat(ends).Where(value => !isProbability || value > 0), 5, isProbability ? 20 : 300),
        };
    }

    private void DrawVertical(string label, double at)
    {
        if (x.PlaceOf(at) is >= 0 and <= 1 and var place)
        {
            var toLeft = place > 0.3;
            frame.Drawing.Line(frame.X(x, at), frame.Top, frame.X(x, at), frame.Bottom, Drawing.Faint, 1.2);
            frame.Drawing.Text(frame.X(x, at) + (toLeft ? -5 : 5), frame.Bottom - 10, label, new(toLeft ? "end" : "start", Colour: Drawing.Faint), 24);
        }
    }

    private void DrawBand(List<int> rows, List<double> lower, List<double> upper, string colour)
    {
        if (Placed(rows, lower) is { Count: > 1 } low && Placed(rows, upper) is { Count: > 1 } high)
        {
            frame.Drawing.Path(Drawing.Points([.. low, .. high.AsEnumerable().Reverse()]), "none", colour, opacity: 0.18);
        }
    }

    private void DrawCurve(List<(double X, double Y)> line, string colour, bool hasDots)
    {
        if (line.Count > 0)
        {
            frame.Drawing.Path(Drawing.Points(line), colour, weight: 1.8);
        }

        line.Take(hasDots && line.Count <= MostMarked ? line.Count : 0).ToList().ForEach(point => frame.Drawing.Circle(point.X, point.Y, 2.5, colour));
    }

    private List<(double X, double Y)> Placed(List<int> rows, List<double> values) =>
        [.. rows.Select(row => (X: frame.X(x, xs[row]), Y: frame.Y(y, values[row]))).Where(point => double.IsFinite(point.X + point.Y))];
}
