namespace ReliabilityFramework.Structures.Ships;

/// <summary>A dent in the plating between two stiffeners. Its factor is Paik and Thayamballi's fit 9.14: C₃ (C₁ ln(depth / thickness) + C₂).</summary>
internal sealed class Dent
{
    [Input("Its depth", Above = 0)]
    public required double Depth { get; set; }

    [Input("Its diameter", Above = 0)]
    public required double Diameter { get; set; }

    [Input("The distance of its centre from a stiffener", Minimum = 0)]
    public required double Position { get; set; }

    /// <summary>The factor on the compressive strength.</summary>
    public double Factor(double spacing, double thickness) => Math.Clamp(Fit(spacing, thickness), 0, 1);

    /// <summary>Why the fit cannot be trusted for this dent; null if it can.</summary>
    public string? Doubt(double spacing, double thickness) => this switch
    {
        _ when Diameter / 2 > Clearance(spacing) => "a dent reaches over a stiffener, and its formula is for one that lies between two",
        _ when DepthSlope(Diameter / spacing) >= 0 => "a dent is narrower than 0.135 of the spacing, where its formula makes a deeper one stronger",
        _ when Fit(spacing, thickness) is <= 0 or > 1 => "a dent's formula gives a factor outside 0 to 1, so it was cut off there",
        _ => null,
    };

    /// <summary>C₁, in the diameter over the spacing.</summary>
    private static double DepthSlope(double x) => -0.042 * x * x - 0.105 * x + 0.015;

    private double Clearance(double spacing) => Math.Min(Position, spacing - Position);

    private double Fit(double spacing, double thickness)
    {
        var x = Diameter / spacing;
        var y = Clearance(spacing) / spacing;
        var c2 = -0.138 * x * x - 0.302 * x + 1.042;
        var c3 = -1.44 * y * y + 1.74 * y + 0.49;
        return c3 * (DepthSlope(x) * Math.Log(Depth / thickness) + c2);
    }
}
