namespace ReliabilityFramework.Structures.Ships;

/// <summary>Like units at one height, each a stiffener with its plating. Equations are Paik and Thayamballi's.</summary>
internal sealed class Panel : IValidatable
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

    [Input("A further loss of thickness, such as a corrosion model's size; not with 'repair'", Minimum = 0)]
    public double Loss { get; set; }

    [Input("The part of the section that pits have taken", Minimum = 0, Maximum = 1)]
    public double Pitted { get; set; }

    [Input("The part of the section that cracks have taken", Minimum = 0, Maximum = 1)]
    public double Cracked { get; set; }

    [Input("A dent in each unit")]
    public Dent? Dent { get; set; }

    /// <summary>All that a plan of repairs depends on.</summary>
    public (double, double, double, double, double, double, double, double, double, double, double, double) AsBuilt =>
        (Count, Height, Spacing, Thickness, WebHeight, WebThickness, FlangeWidth, FlangeThickness, Span, Grade, TrippingStress, Rate);

    public bool HasLocalDamage => Pitted > 0 || Cracked > 0 || Dent is not null;

    public void Validate(IMistakes mistakes)
    {
        if (Dent?.Position > Spacing)
        {
            mistakes.Add($"the dent's 'position' is {Dent.Position}, beyond the 'spacing' of {Spacing}. Measure it from the next stiffener.", nameof(Dent));
        }
    }

    /// <summary>The thickness that the nominal rate takes from steel of an age, 9.19.</summary>
    public double LossIn(double years, double coatingLife) => Rate * Math.Max(0, years - Math.Max(0, coatingLife));

    public string? DentDoubt(double loss) => Dent?.Doubt(Spacing, Thickness - Capped(loss));

    /// <summary>With pits, cracks and a dent as well, by 9.12 to 9.15.</summary>
    public Capacity Damaged(double loss, double yieldStrength, double modulus)
    {
        var thinned = Thinned(loss, yieldStrength, modulus);
        var uncracked = 1 - Cracked;
        var unpitted = Pitted > 0 ? Math.Pow(1 - Pitted, 0.73) : 1;
        var sound = uncracked * unpitted * (Dent?.Factor(Spacing, Thickness - Capped(loss)) ?? 1);
        return thinned with
        {
            Tension = uncracked * thinned.Tension,
            Column = sound * thinned.Column,
            Plate = sound * thinned.Plate,
            Tripping = sound * thinned.Tripping,
        };
    }

    /// <summary>After a loss of thickness alone, by 9.7 and 9.11.</summary>
    public Capacity Thinned(double loss, double yieldStrength, double modulus)
    {
        loss = Capped(loss);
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
        return new(Height, Count * area, strength, strength, strength * column, strength * plating, Math.Min(TrippingStress, strength));
    }

    /// <summary>Equation 9.11a, in the plating's slenderness.</summary>
    private static double LongPlate(double p) => p switch
    {
        <= 1.5 => 1 + 0.002 * p * p - 0.032 * p * p * p * p,
        <= 3 => 1.274 / p,
        _ => 0.283 + 1.248 / (p * p),
    };

    private double Capped(double loss) => Math.Min(loss, (1 - LeastLeft) * Thickness);
}
