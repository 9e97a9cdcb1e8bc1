namespace ReliabilityFramework.Damage.Geometries;

/// <summary>With x = πa / 2W, Y = √(tan x / x) (0.752 + 2.02 a / W + 0.37 (1 − sin x)³) / cos x; Tada's formula, for any depth.</summary>
[Extension("edge-crack", "A through crack from one edge of a strip whose ends are free to rotate.")]
internal sealed class EdgeCrack : ICrackGeometry
{
    [Input("The strip's full width", Above = 0, Below = double.PositiveInfinity)]
    public required double Width { get; set; }

    public double LargestSize => Width;

    public double Factor(double size)
    {
        var x = Math.PI * size / (2 * Width);
        var (sin, cos) = Math.SinCos(x);
        return Math.Sqrt(sin / (cos * x)) * (0.752 + 2.02 * size / Width + 0.37 * (1 - sin) * (1 - sin) * (1 - sin)) / cos;
    }

    public void Factors(ReadOnlySpan<double> sizes, Span<double> factors)
    {
        for (var i = 0; i < factors.Length; i += Lanes.Count)
        {
            var depth = Lanes.Load(sizes, i) / Width;
            var x = Math.PI / 2 * depth;
            var (sin, cos) = (Lanes.Sin(x), Lanes.Cos(x));
            (Lanes.Sqrt(sin / (cos * x)) * (0.752 + 2.02 * depth + 0.37 * (1 - sin) * (1 - sin) * (1 - sin)) / cos).Store(factors, i);
        }
    }

    public double NetSection(double size) => 1 - size / Width;
}
