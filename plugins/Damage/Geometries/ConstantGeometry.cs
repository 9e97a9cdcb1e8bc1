namespace ReliabilityFramework.Damage.Geometries;

[Extension("constant", "A geometry factor that does not change as the crack grows.")]
internal sealed class ConstantGeometry : ICrackGeometry
{
    [Input("The factor in K = Y S √(πa)", Above = 0)]
    public required double Y { get; set; }

    public double Factor(double size) => Y;
}
