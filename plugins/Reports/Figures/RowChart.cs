using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Figures;

/// <summary>A chart with one line for each labelled row: a bar, a dot with its interval, or the two bars of a tornado.</summary>
internal static class RowChart
{
    private const int MostRows = 12;
    private const int LongestLabel = 26;
    private const double RowHeight = 21;

    public static Drawing Of(ResultTable table, PlotHint plot)
    {
        var (values, lower, upper) = (table.Column(plot.Y), table.Column(plot.Lower), table.Column(plot.Upper));
        var all = Enumerable.Range(0, values.Count);
        var rows = (plot.Kind == PlotKind.Bars ? all.OrderByDescending(row => Math.Abs(values[row])) : all).Take(MostRows).ToList();
        var labels = rows.ConvertAll(row => table.Labels?.ElementAtOrDefault(row) ?? Numbers.Brief(table.Column(plot.X)[row]));
        var shown = rows.SelectMany(row => new[] { values[row], lower[row], upper[row] }).Where(double.IsFinite).DefaultIfEmpty().ToList();

        // A bar's length must mean its value, so values that span decades are dots.
        var kind = plot.Kind == PlotKind.Bars && plot.Y == "probability" && shown.Max() > 300 * shown.Min() && shown.Min() > 0 ? PlotKind.Dots : plot.Kind;
        var scale = kind switch
        {
            PlotKind.Bars => Scale.Linear(Math.Min(0, shown.Min()), Math.Max(0, shown.Max()), 4),
            PlotKind.Dots => Scale.For(shown, 4, logBeyond: 10),
            _ => Scale.Linear(shown.Min(), shown.Max(), 4),
        };
        var bottom = 10 + RowHeight * rows.Count;
        var left = 26 + 6.2 * Math.Min(LongestLabel, labels.Max(label => label.Length));
        var frame = new Frame(new(Charts.Width, bottom + 42), left, 6, Charts.Width - 64, bottom);
        frame.DrawXAxis(scale, kind == PlotKind.Tornado ? "response" : plot.Y + (values.Count > MostRows ? $" ({MostRows} of {values.Count})" : ""));
        foreach (var (index, row) in rows.Index())
        {
            var y = 8 + RowHeight * (index + 0.5);
            var (at, from, to) = (frame.X(scale, values[row]), frame.X(scale, lower[row]), frame.X(scale, upper[row]));
            frame.Drawing.Text(left - 8, y, labels[index], new("end"), LongestLabel);
            frame.Drawing.Text(Charts.Width - 2, y, kind == PlotKind.Tornado ? "" : Numbers.Brief(values[row], 3), new("end", Colour: Drawing.Faint));
            if (kind == PlotKind.Bars)
            {
                Bar(frame.X(scale, 0), at, y, 13, values[row] < 0 ? Drawing.Orange : Drawing.Blue);
            }
            else if (kind == PlotKind.Tornado)
            {
                // Where both lie to one side, neither may hide the other.
                var apart = (from - at) * (to - at) > 0 ? 3.5 : 0;
                Bar(at, from, y - apart, 13 - 2 * apart, Drawing.Orange);
                Bar(at, to, y + apart, 13 - 2 * apart, Drawing.Blue);
            }
            else if (double.IsFinite(at))
            {
                Bar(from, to, y, 2, Drawing.Blue);
                frame.Drawing.Circle(at, y, 4, Drawing.Blue);
            }
        }

        return frame.Drawing;

        void Bar(double from, double to, double y, double thickness, string colour)
        {
            if (double.IsFinite(from + to))
            {
                frame.Drawing.Box(Math.Min(from, to), y - thickness / 2, Math.Abs(to - from), thickness, colour);
            }
        }
    }
}
