namespace ReliabilityFramework.ExternalCodes.Calculix;

/// <summary>The results that can be named. Their order within each group is that of the components.</summary>
internal enum Quantity
{
    Ux,
    Uy,
    Uz,
    Displacement,
    Rfx,
    Rfy,
    Rfz,
    Sxx,
    Syy,
    Szz,
    Sxy,
    Syz,
    Szx,
    Mises,
    S1,
    S2,
    S3,
    Frequency,
    Buckling,
}

/// <summary>A kind of block of results: its name in job.frd, its heading in job.dat, and its key in the deck.</summary>
internal sealed record BlockKind(string Frd, string Dat, string Key)
{
    public static BlockKind Displacements { get; } = new("DISP", "displacements", "U");

    public static BlockKind Forces { get; } = new("FORC", "forces", "RF");

    public static BlockKind Stresses { get; } = new("STRESS", "stresses", "S");
}

internal static class Quantities
{
    public static BlockKind Kind(this Quantity quantity) =>
        quantity <= Quantity.Displacement ? BlockKind.Displacements : quantity <= Quantity.Rfz ? BlockKind.Forces : BlockKind.Stresses;

    /// <summary>The quantity from a vector, or from a stress in the order xx, yy, zz, xy, yz, zx.</summary>
    public static double Of(this Quantity quantity, double[] v) => quantity switch
    {
        < Quantity.Displacement => v[quantity - Quantity.Ux],
        Quantity.Displacement => Math.Sqrt(v.Sum(x => x * x)),
        <= Quantity.Rfz => v[quantity - Quantity.Rfx],
        <= Quantity.Szx => v[quantity - Quantity.Sxx],
        Quantity.Mises => StressTensor.Mises(v),
        _ => StressTensor.Principal(v, quantity - Quantity.S1),
    };
}
