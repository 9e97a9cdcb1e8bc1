namespace ReliabilityFramework.Damage.Geometries;

[Extension("corner-crack", "A quarter-elliptical crack at a plate's edge in tension (Newman and Raju), grown in depth and length; its size is its depth.")]
internal sealed class CornerCrack : NewmanRaju
{
    protected override int Halves => 1;

    protected override (double M1, double M2, double M3) Boundary(double k) => k <= 1
        ? (1.08 - 0.03 * k, -0.44 + 1.06 / (0.3 + k), -0.5 + 0.25 * k + 14.8 * Math.Pow(1 - k, 15))
        : ((1.08 - 0.03 / k) / Math.Sqrt(k), 0.375 / (k * k), -0.25 / (k * k));

    protected override double WidthFactor(double lambda) => 1 + lambda * (-0.2 + lambda * (9.4 + lambda * (-19.4 + lambda * 27.1)));

    protected override (double Deepest, double Surface) Corrections(double k, double d)
    {
        var e = Math.Pow(d / Math.Max(k, 1), 2);
        return (1.08 + 0.15 * e, 1.08 + 0.4 * e);
    }
}
