namespace ReliabilityFramework.Distributions.Bounded;

[Extension("uniform", "Uniform distribution between two limits.")]
internal sealed class Uniform : BoundedDistribution, IDistribution
{
    public double Density(double x) => Holds(x) ? 1 / Width : 0;

    public double Cdf(double x) => (Clamped(x) - Lower) / Width;

    public double Survival(double x) => (Upper - Clamped(x)) / Width;

    public double LowerQuantile(double p) => Lower + p * Width;

    public double UpperQuantile(double q) => Upper - q * Width;
}
