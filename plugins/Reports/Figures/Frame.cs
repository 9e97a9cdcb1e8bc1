namespace ReliabilityFramework.Reports.Figures;

/// <summary>The rectangle of a drawing in which values are plotted.</summary>
internal sealed record Frame(Drawing Drawing, double Left, double Top, double Right, double Bottom)
{
    private static readonly TextStyle Tick = new(Size: 10.5, Colour: Drawing.Faint);

    /// <summary>What lies beyond the scale is drawn at its edge.</summary>
    public double X(Scale scale, double value) => Left + Math.Clamp(scale.PlaceOf(value), 0, 1) * (Right - Left);

    public double Y(Scale scale, double value) => Bottom - Math.Clamp(scale.PlaceOf(value), 0, 1) * (Bottom - Top);

    public void DrawXAxis(Scale scale, string title)
    {
        foreach (var (place, label) in scale.Ticks)
        {
            var x = Left + place * (Right - Left);
            Drawing.Line(x, Top, x, Bottom + 4, Drawing.Rule);
            Drawing.Text(x, Bottom + 13, label, Tick);
        }

        Drawing.Line(Left, Bottom, Right, Bottom, Drawing.Faint);
        Drawing.Text((Left + Right) / 2, Bottom + 30, title, new(), most: 50);
    }

    public void DrawYAxis(Scale scale, string title)
    {
        foreach (var (place, label) in scale.Ticks)
        {
            var y = Bottom - place * (Bottom - Top);
            Drawing.Line(Left - 4, y, Right, y, Drawing.Rule);
            Drawing.Text(Left - 7, y, label, Tick with { Anchor = "end" });
        }

        Drawing.Text(9, (Top + Bottom) / 2, title, new(IsUpright: true), most: 34);
    }
}
