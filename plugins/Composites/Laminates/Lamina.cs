namespace ReliabilityFramework.Composites.Laminates;

internal enum Criterion
{
    TsaiWu,
    MaxStress,
    Lee,
}

/// <summary>A ply's stresses: along the fibres, across them, in-plane shear, and the size of the shear between plies.</summary>
internal readonly record struct PlyStress(double Along, double Across, double Shear, double Between = 0);

/// <summary>
/// The material of a ply. Criteria are those of Mahadevan, in Nikolaidis, Ghiocel and Singhal (2007), equations 10.1, 10.2 and 10.20 to 10.25.
/// </summary>
internal sealed class Lamina : IValidatable
{
    [Input("The modulus along the fibres", Above = 0)]
    public required double E1 { get; set; }

    [Input("The modulus across them", Above = 0)]
    public required double E2 { get; set; }

    [Input("The shear modulus", Name = "G12", Above = 0)]
    public required double G12 { get; set; }

    [Input("Poisson's ratio")]
    public required double Nu12 { get; set; }

    [Input("The strength along the fibres, in tension", Name = "XT", Above = 0)]
    public double AlongTension { get; set; } = double.PositiveInfinity;

    [Input("In compression", Name = "XC", Above = 0)]
    public double AlongCompression { get; set; } = double.PositiveInfinity;

    [Input("The strength across them, in tension", Name = "YT", Above = 0)]
    public double AcrossTension { get; set; } = double.PositiveInfinity;

    [Input("In compression", Name = "YC", Above = 0)]
    public double AcrossCompression { get; set; } = double.PositiveInfinity;

    [Input("The strength in shear", Name = "S", Above = 0)]
    public double Shear { get; set; } = double.PositiveInfinity;

    [Input("The strength in shear between plies, for Lee's delamination", Name = "Sz", Above = 0)]
    public double Interlaminar { get; set; } = double.PositiveInfinity;

    public bool HasStrengths =>
        !double.IsPositiveInfinity(Math.Max(Math.Max(AlongTension, AlongCompression), Math.Max(Math.Max(AcrossTension, AcrossCompression), Shear)));

    public void Validate(IMistakes mistakes)
    {
        if (Nu12 * Nu12 * E2 >= E1)
        {
            mistakes.Add($"no material has nu12 = {Nu12} with E1 = {E1} and E2 = {E2}: nu12² must be below E1 / E2.", nameof(Nu12));
        }
    }

    /// <summary>The factor on a stress at which the fibres break. Equation 10.1 has the same roots as the other two criteria.</summary>
    public double FibreFactor(in PlyStress stress) => (stress.Along > 0 ? AlongTension : AlongCompression) / Math.Abs(stress.Along);

    public double MatrixFactor(in PlyStress stress, Criterion criterion)
    {
        var (s1, s2, s6) = (stress.Along, stress.Across, stress.Shear / Shear);
        var (f11, f22) = (1 / (AlongTension * AlongCompression), 1 / (AcrossTension * AcrossCompression));
        if (criterion != Criterion.TsaiWu)
        {
            return criterion == Criterion.Lee
                ? 1 / Math.Sqrt(f22 * s2 * s2 + s6 * s6)
                : 1 / Math.Max(Math.Abs(s2) / (s2 > 0 ? AcrossTension : AcrossCompression), Math.Abs(s6));
        }

        // The positive root of a λ² + b λ = 1.
        var a = f11 * s1 * s1 + f22 * s2 * s2 + s6 * s6 - Math.Sqrt(f11 * f22) * s1 * s2;
        var b = (1 / AlongTension - 1 / AlongCompression) * s1 + (1 / AcrossTension - 1 / AcrossCompression) * s2;
        return 2 / (b + Math.Sqrt(b * b + 4 * a));
    }
}
