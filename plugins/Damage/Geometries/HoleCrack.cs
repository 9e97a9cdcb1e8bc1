namespace ReliabilityFramework.Damage.Geometries;

/// <summary>Whose fit to Bowie's (1956) solution is used.</summary>
internal enum HoleFit
{
    Bowie,
    Newman,

    /// <summary>Ghiocel and Tuegel, equation 2.28, for one crack.</summary>
    Wei,
}

/// <summary>A fit for the infinite plate, times a secant factor for the hole in the middle of a strip. There is no pin load.</summary>
[Extension("hole-crack", "One or two through cracks at an open hole; the size is measured from the hole's edge.")]
internal sealed class HoleCrack : ICrackGeometry, IValidatable
{
    [Input("The hole's radius", Above = 0)]
    public required double Radius { get; set; }

    [Input("The strip's full width; infinite if absent", Above = 0)]
    public double Width { get; set; } = double.PositiveInfinity;

    [Input("One crack, or two on opposite sides", Minimum = 1, Maximum = 2)]
    public int Cracks { get; set; } = 1;

    [Input("The fit to Bowie's solution; they agree within 4 %")]
    public HoleFit Fit { get; set; }

    public double LargestSize => Width / 2 - Radius;

    public static double WeiFit(double overRadius) => 0.681 + 0.865 / (0.324 + overRadius);

    public void Validate(IMistakes mistakes)
    {
        if (2 * Radius >= Width)
        {
            mistakes.Add($"the hole must fit in the strip, but 'radius' is {Radius} and 'width' is {Width}.", nameof(Radius));
        }

        if (Fit == HoleFit.Wei && Cracks == 2)
        {
            mistakes.Add("Wei's fit is for one crack. Use \"bowie\" or \"newman\".", nameof(Fit));
        }
    }

    public double Factor(double size)
    {
        var x = size / Radius;
        var z = 1 / (1 + x);
        var inPlate = (Fit, Cracks) switch
        {
            (HoleFit.Wei, _) => WeiFit(x),
            (HoleFit.Bowie, 1) => 0.6762 + 0.8734 / (0.3246 + x),
            (HoleFit.Bowie, _) => 0.9439 + 0.6865 / (0.2772 + x),
            (_, 1) => 0.707 + z * (-0.18 + z * (6.55 + z * (-10.54 + z * 6.85))),
            _ => 1 + z * (-0.15 + z * (3.46 + z * (-4.47 + z * 3.52))),
        };
        var angle = Cracks == 1 ? Math.PI * (Radius + size / 2) / (Width - size) : Math.PI * (Radius + size) / Width;
        return inPlate / Math.Sqrt(Math.Cos(Math.PI * Radius / Width) * Math.Cos(angle));
    }

    public double NetSection(double size) => 1 - (2 * Radius + Cracks * size) / Width;

    public string? OutOfRange(double size) => size > 10 * Radius ? "the formula for a crack at a hole holds up to 10 times the radius" : null;
}
