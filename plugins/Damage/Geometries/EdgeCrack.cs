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
        return Math.Sqrt(sin / (cos * x)) * (0.752 + 2.02 * size / Width + 0.37 * Math.Pow(1 - sin, 3)) / cos;
    }

    public double NetSection(double size) => 1 - size / Width;
}
