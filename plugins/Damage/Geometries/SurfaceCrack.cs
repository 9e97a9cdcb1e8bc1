namespace ReliabilityFramework.Damage.Geometries;

[Extension("surface-crack", "A semi-elliptical surface crack (Newman and Raju), grown in depth and length; its size is its depth.")]
internal sealed class SurfaceCrack : NewmanRaju
{
    [Input("The part of the stress that is uniform through the thickness")]
    public double Tension { get; set; } = 1;

    [Input("The bending stress at the cracked surface, as a part of the stress")]
    public double Bending { get; set; }

    protected override int Halves => 2;

    protected override (double M1, double M2, double M3) Boundary(double k) => k <= 1
        ? (1.13 - 0.09 * k, -0.54 + 0.89 / (0.2 + k), 0.5 - 1 / (0.65 + k) + 14 * Math.Pow(1 - k, 24))
        : ((1 + 0.04 / k) / Math.Sqrt(k), 0.2 / Math.Pow(k, 4), -0.11 / Math.Pow(k, 4));

    protected override double WidthFactor(double lambda) => 1 / Math.Sqrt(Math.Cos(Math.PI * lambda));

    protected override (double Deepest, double Surface) Corrections(double k, double d)
    {
        var (deepest, surface) = Bending == 0 ? (0, 0) : BendingFactors(k, d);
        return (Tension + Bending * deepest, (1.1 + 0.35 * d * d / Math.Max(k, 1)) * (Tension + Bending * surface));
    }

    /// <summary>H2 and H1. The first turns negative where the tip lies past the neutral axis.</summary>
    private static (double Deepest, double Surface) BendingFactors(double k, double d)
    {
        if (k <= 1)
        {
            return (1 - (1.22 + 0.12 * k) * d + (0.55 - 1.05 * Math.Pow(k, 0.75) + 0.47 * Math.Pow(k, 1.5)) * d * d, 1 - (0.34 + 0.11 * k) * d);
        }

        var root = Math.Pow(k, -0.75);
        var deepest = 1 + (-2.11 + 0.77 / k) * d + (0.55 - 0.72 * root + 0.14 * root * root) * d * d;
        return (deepest, 1 - (0.04 + 0.41 / k) * d + (0.55 - 1.93 * root + 1.38 * root * root) * d * d);
    }
}
