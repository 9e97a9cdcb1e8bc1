namespace ReliabilityFramework.Damage.Geometries;

/// <summary>A geometry whose Y does not change as the crack grows.</summary>
internal abstract class ConstantFactor : ICrackGeometry
{
    public abstract double Factor(double size);

    public void Factors(ReadOnlySpan<double> sizes, Span<double> factors) => factors.Fill(Factor(0));
}

[Extension("constant", "A geometry factor that does not change as the crack grows.")]
internal sealed class ConstantGeometry : ConstantFactor
{
    [Input("The factor in K = Y S √(πa)", Above = 0)]
    public required double Y { get; set; }

    public override double Factor(double size) => Y;
}

/// <summary>Sneddon's (1946) solution.</summary>
[Extension("embedded-crack", "A circular crack far from any surface; its size is its radius.")]
internal sealed class EmbeddedCrack : ConstantFactor
{
    public override double Factor(double size) => 2 / Math.PI;
}
