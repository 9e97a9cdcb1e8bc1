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
        Quantity.Mises => Mises(v),
        _ => Principal(v, quantity - Quantity.S1),
    };

    private static double Mises(double[] s)
    {
        var normal = Math.Pow(s[0] - s[1], 2) + Math.Pow(s[1] - s[2], 2) + Math.Pow(s[2] - s[0], 2);
        var shear = s[3] * s[3] + s[4] * s[4] + s[5] * s[5];
        return Math.Sqrt(0.5 * normal + 3 * shear);
    }

    /// <summary>By the Lode angle: σk = p + (2/3) q cos(θ − 2πk / 3), with cos 3θ = 27 J₃ / (2 q³). The largest is k = 0.</summary>
    private static double Principal(double[] s, int k)
    {
        var p = (s[0] + s[1] + s[2]) / 3;
        var q = Mises(s);
        var (x, y, z) = (s[0] - p, s[1] - p, s[2] - p);
        var j3 = x * y * z + 2 * s[3] * s[4] * s[5] - x * s[4] * s[4] - y * s[5] * s[5] - z * s[3] * s[3];
        var angle = q > 0 ? Math.Acos(Math.Clamp(13.5 * j3 / (q * q * q), -1, 1)) / 3 : 0;
        return p + 2 * q / 3 * Math.Cos(angle - 2 * Math.PI * k / 3);
    }
}
