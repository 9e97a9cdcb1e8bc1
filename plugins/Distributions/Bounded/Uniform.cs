namespace ReliabilityFramework.Distributions.Bounded;

[Extension("uniform", "Uniform distribution between two limits.")]
internal sealed class Uniform : BoundedDistribution, IDistribution
{
    public double Density(double x) => Holds(x) ? 1 / Width : 0;

    public double Cdf(double x) => (Clamped(x) - Lower) / Width;

    public double Survival(double x) => (Upper - Clamped(x)) / Width;

    public double LowerQuantile(double p) => Lower + p * Width;

    public double UpperQuantile(double q) => Upper - q * Width;

    [MethodImpl(Lanes.Kernel)]
    public bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            var normal = Lanes.Load(z, i);
            var inward = Width * StandardNormal.Tail(normal);
            Lanes.If(normal <= 0, Lower + inward, Upper - inward).Store(x, i);
        }

        return true;
    }
}
