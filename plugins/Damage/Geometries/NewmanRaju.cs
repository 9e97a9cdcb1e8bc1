namespace ReliabilityFramework.Damage.Geometries;

/// <summary>
/// An elliptical crack of depth a and surface length c in a plate (Newman and Raju 1984), to about 5 %:
/// Y = (M1 + M2 d² + M3 d⁴) g fφ fw / √Q, with k = a / c and d = a / t.
/// </summary>
internal abstract class NewmanRaju : IPartThroughGeometry
{
    [Input("The plate's thickness", Above = 0)]
    public required double Thickness { get; set; }

    [Input("The plate's full width; infinite if absent", Above = 0)]
    public double Width { get; set; } = double.PositiveInfinity;

    [Input("The crack's length c along the surface at the start, from its centre or corner; equal to its depth if absent", Above = 0)]
    public double? InitialHalfLength { get; set; }

    public double LargestSize => Thickness;

    public double LargestHalfLength => Width / Halves;

    /// <summary>How many lengths c lie along the surface.</summary>
    protected abstract int Halves { get; }

    public (double Deepest, double Surface) Factors(double depth, double halfLength)
    {
        var k = depth / halfLength;
        var d = depth / Thickness;
        var shape = 1 + 1.464 * Math.Pow(Math.Min(k, 1 / k), 1.65);
        var (m1, m2, m3) = Boundary(k);
        var common = (m1 + d * d * (m2 + d * d * m3)) * WidthFactor(halfLength * Math.Sqrt(d) / Width) / Math.Sqrt(shape);

        // fφ is 1 at the end of the shorter axis, and the root of the axes' ratio at the end of the longer.
        var (deepest, surface) = Corrections(k, d);
        return (common * deepest * Math.Sqrt(Math.Min(1, 1 / k)), common * surface * Math.Sqrt(Math.Min(1, k)));
    }

    public double NetSection(double depth, double halfLength) => 1 - Halves * Math.PI * depth * halfLength / (4 * Width * Thickness);

    public string? OutOfRange(double depth, double halfLength) =>
        depth < 0.2 * halfLength || depth > 2 * halfLength ? "Newman and Raju's formula holds for a depth of 0.2 to 2 times the half-length"
        : depth > 0.8 * Thickness * (1 + 1e-9) ? "Newman and Raju's formula holds up to 80 % of the thickness"
        : halfLength > 0.5 * LargestHalfLength ? "Newman and Raju's formula holds up to half of the width"
        : null;

    protected abstract (double M1, double M2, double M3) Boundary(double k);

    /// <summary>fw, of c √d / W.</summary>
    protected abstract double WidthFactor(double lambda);

    /// <summary>g, and any factor for the kind of load, at the two points.</summary>
    protected abstract (double Deepest, double Surface) Corrections(double k, double d);
}
