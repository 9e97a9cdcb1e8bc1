namespace ReliabilityFramework.Structures.Ships;

/// <summary>A dent in the plating between two stiffeners.</summary>
internal sealed class Dent
{
    [Input("Its depth", Above = 0)]
    public required double Depth { get; set; }

    [Input("Its diameter", Above = 0)]
    public required double Diameter { get; set; }

    [Input("Its distance from a stiffener", Minimum = 0)]
    public required double Position { get; set; }

    /// <summary>Equation 9.14, whose fit is capped at 1.</summary>
    public double Factor(double width, double thickness)
    {
        var (x, y) = (Diameter / width, Math.Min(Position, width - Position) / width);
        var byDepth = (-0.042 * x * x - 0.105 * x + 0.015) * Math.Log(Depth / thickness) + (-0.138 * x * x - 0.302 * x + 1.042);
        return Math.Clamp((-1.44 * y * y + 1.74 * y + 0.49) * byDepth, 0, 1);
    }
}

/// <summary>What a group of units can bear: its area, and its stresses in tension and in the three modes of compression.</summary>
internal readonly record struct Capacity(double Area, double Tension, double Column, double Plate, double Tripping);

/// <summary>Like units at one height, each a stiffener with its plating. Equations are Paik and Thayamballi's.</summary>
internal sealed class Panel
{
    /// <summary>Corrosion leaves at least this part of the plating's thickness.</summary>
    private const double LeastLeft = 0.05;

    [Input("The number of units", Above = 0)]
    public required double Count { get; set; }

    [Input("Their height above the baseline", Minimum = 0)]
    public required double Height { get; set; }

    [Input("The spacing of the stiffeners", Above = 0)]
    public required double Spacing { get; set; }

    [Input("The plating's thickness", Above = 0)]
    public required double Thickness { get; set; }

    [Input("The web's height", Above = 0)]
    public required double WebHeight { get; set; }

    [Input("The web's thickness", Above = 0)]
    public required double WebThickness { get; set; }

    [Input("The flange's width", Minimum = 0)]
    public double FlangeWidth { get; set; }

    [Input("The flange's thickness", Minimum = 0)]
    public double FlangeThickness { get; set; }

    [Input("The span between frames", Above = 0)]
    public required double Span { get; set; }

    [Input("The yield strength over the girder's, for another steel", Above = 0)]
    public double Grade { get; set; } = 1;

    [Input("The stress at which the stiffener trips; it does not if absent", Above = 0)]
    public double TrippingStress { get; set; } = double.PositiveInfinity;

    [Input("The thickness lost in a year, once the coating has gone", Minimum = 0)]
    public double Rate { get; set; }

    [Input("A further loss of thickness, such as a corrosion model's size", Minimum = 0)]
    public double Loss { get; set; }

    [Input("The part of the section that pits have taken", Minimum = 0, Maximum = 1)]
    public double Pitted { get; set; }

    [Input("The part of the section that cracks have taken", Minimum = 0, Maximum = 1)]
    public double Cracked { get; set; }

    [Input("A dent")]
    public Dent? Dent { get; set; }

    /// <summary>All that a plan of repairs depends on.</summary>
    public (double, double, double, double, double, double, double, double, double, double, double) AsBuilt =>
        (Count, Height, Spacing, Thickness, WebHeight, WebThickness, FlangeWidth, FlangeThickness, Span, Grade, Rate);

    public Capacity With(double loss, double yieldStrength, double modulus, bool isDamaged)
    {
        loss = Math.Min(loss + (isDamaged ? Loss : 0), (1 - LeastLeft) * Thickness);
        var (plate, web, flange) = (Thickness - loss, Math.Max(WebThickness - loss, 0), Math.Max(FlangeThickness - loss, 0));
        var (plateArea, webArea, flangeArea) = (Spacing * plate, WebHeight * web, FlangeWidth * flange);
        var area = plateArea + webArea + flangeArea;

        // Moments of area about the plating's middle.
        var (webArm, flangeArm) = ((plate + WebHeight) / 2, (plate + flange) / 2 + WebHeight);
        var centroid = (webArea * webArm + flangeArea * flangeArm) / area;
        var own = (plateArea * plate * plate + webArea * WebHeight * WebHeight + flangeArea * flange * flange) / 12;
        var gyration = Math.Sqrt((own + webArea * webArm * webArm + flangeArea * flangeArm * flangeArm) / area - centroid * centroid);

        var strength = Grade * yieldStrength;
        var root = Math.Sqrt(strength / modulus);
        var (p, l) = (Math.Pow(Spacing / plate * root, 2), Math.Pow(Span / (Math.PI * gyration) * root, 2));
        var column = Math.Min(1 / l, 1 / Math.Sqrt(Math.Max(0.995 + 0.936 * l + 0.170 * p + 0.188 * l * p - 0.067 * l * l, 1e-9)));
        var (aspect, q) = (Math.Min(1, Span / Spacing), Math.Min(Span, Spacing) / plate * root);
        var plating = Math.Min(1, aspect * LongPlate(q) + 0.475 * (1 - aspect) / (q * q));

        var uncracked = isDamaged ? 1 - Cracked : 1;
        var sound = uncracked * (isDamaged ? (Pitted > 0 ? Math.Pow(1 - Pitted, 0.73) : 1) * (Dent?.Factor(Spacing, plate) ?? 1) : 1);
        return new(Count * area, uncracked * strength, sound * strength * column, sound * strength * plating, sound * Math.Min(TrippingStress, strength));
    }

    /// <summary>Equation 9.11a, in the plating's slenderness.</summary>
    private static double LongPlate(double p) => p switch
    {
        <= 1.5 => 1 + 0.002 * p * p - 0.032 * p * p * p * p,
        <= 3 => 1.274 / p,
        _ => 0.283 + 1.248 / (p * p),
    };
}
