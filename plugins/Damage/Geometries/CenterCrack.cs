namespace ReliabilityFramework.Damage.Geometries;

/// <summary>Y = √(sec(πa / W)), Feddersen's (1966) secant formula.</summary>
[Extension("center-crack", "A through crack in the middle of a panel; its size is its half-length.")]
internal sealed class CenterCrack : ICrackGeometry
{
    [Input("The panel's full width", Above = 0)]
    public required double Width { get; set; }

    public double LargestSize => Width / 2;

    public double Factor(double size) => 1 / Math.Sqrt(Math.Cos(Math.PI * size / Width));

    public void Factors(ReadOnlySpan<double> sizes, Span<double> factors)
    {
        for (var i = 0; i < factors.Length; i += Lanes.Count)
        {
            var angle = Math.PI / Width * Lanes.Load(sizes, i);
            (1 / Lanes.Sqrt(Lanes.Cos(angle))).Store(factors, i);
        }
    }

    public double NetSection(double size) => 1 - 2 * size / Width;

    public string? OutOfRange(double size) => 2 * size > 0.8 * Width ? "a centre crack's formula holds up to 80 % of the width" : null;
}
