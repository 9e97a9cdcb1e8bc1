namespace ReliabilityFramework.Composites.Laminates;

internal enum Criterion
{
    TsaiWu,
    MaxStress,
    Lee,
}

/// <summary>
/// A ply's material with its strengths. Criteria are those of Mahadevan, in Nikolaidis, Ghiocel and Singhal (2007), equations 10.1, 10.2
/// and 10.20 to 10.25.
/// </summary>
internal sealed class BreakableLamina : Lamina
{
    [Input("The strength along the fibres, in tension", Name = "XT", Above = 0)]
    public required double AlongTension { get; set; }

    [Input("In compression", Name = "XC", Above = 0)]
    public required double AlongCompression { get; set; }

    [Input("The strength across them, in tension", Name = "YT", Above = 0)]
    public required double AcrossTension { get; set; }

    [Input("In compression", Name = "YC", Above = 0)]
    public required double AcrossCompression { get; set; }

    [Input("The strength in shear", Name = "S", Above = 0)]
    public required double Shear { get; set; }

    [Input("The strength in shear between plies, for Lee's delamination", Name = "Sz", Above = 0)]
    public double? Interlaminar { get; set; }

    /// <summary>The factor on a stress at which the fibres break. Equation 10.1 has the same roots as the other two criteria.</summary>
    public double FibreFactor(in InPlane stress) => (stress.Along > 0 ? AlongTension : AlongCompression) / Math.Abs(stress.Along);

    public double MatrixFactor(in InPlane stress, Criterion criterion)
    {
        var (s1, s2, s6) = (stress.Along, stress.Across, stress.Shear / Shear);
        if (criterion == Criterion.MaxStress)
        {
            return 1 / Math.Max(Math.Abs(s2) / (s2 > 0 ? AcrossTension : AcrossCompression), Math.Abs(s6));
        }

        var f22 = 1 / (AcrossTension * AcrossCompression);
        if (criterion == Criterion.Lee)
        {
            return 1 / Math.Sqrt(f22 * s2 * s2 + s6 * s6);
        }

        // The positive root of a λ² + b λ = 1.
        var f11 = 1 / (AlongTension * AlongCompression);
        var a = f11 * s1 * s1 + f22 * s2 * s2 + s6 * s6 - Math.Sqrt(f11 * f22) * s1 * s2;
        var b = (1 / AlongTension - 1 / AlongCompression) * s1 + (1 / AcrossTension - 1 / AcrossCompression) * s2;
        return Math.Abs(2 / (b + Math.Sqrt(b * b + 4 * a)));
    }
}
