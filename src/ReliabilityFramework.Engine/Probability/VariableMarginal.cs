using ReliabilityFramework.Engine.Binding;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>A variable's moments, and how its distribution moves with them. Limits of truncation stay where they are.</summary>
internal sealed class VariableMarginal : IMarginal
{
    /// <summary>The central differences' step: in z, and in the moments as a part of the standard deviation.</summary>
    private const double Step = 1e-4;

    private readonly Marginal marginal;
    private readonly (Marginal Less, Marginal More) byMean;
    private readonly (Marginal Less, Marginal More) byStd;

    private VariableMarginal(Instance instance, double mean, double std)
    {
        (Mean, Std) = (mean, std);
        marginal = Marginal.Of(instance);
        byMean = (Changed(mean - Step * std, std), Changed(mean + Step * std, std));
        byStd = (Changed(mean, std - Step * std), Changed(mean, std + Step * std));

        Marginal Changed(double newMean, double newStd)
        {
            var given = (IDistribution)instance.Value;
            return Marginal.Of(instance, given.WithMoments(newMean, newStd) ?? new Stretched(given, newMean - mean * newStd / std, newStd / std));
        }
    }

    public double Mean { get; }

    public double Std { get; }

    /// <returns>The marginal, or null if the variable has no variance.</returns>
    public static VariableMarginal? Of(Instance instance)
    {
        var moments = new Moments(new((IDistribution)instance.Value, null, null));
        return moments.HasVariance ? new(instance, moments.Mean, Math.Sqrt(moments.Variance)) : null;
    }

    public double ValueAt(double z) => marginal.FromStandardNormal(z);

    /// <summary>∂z/∂θ at fixed x is −(∂x/∂θ) / (∂x/∂z).</summary>
    public (double ByMean, double ByStd) ShiftAt(double z)
    {
        var alongZ = (ValueAt(z + Step) - ValueAt(z - Step)) * Std;
        return (Shift(byMean), Shift(byStd));

        double Shift((Marginal Less, Marginal More) changed) => (changed.Less.FromStandardNormal(z) - changed.More.FromStandardNormal(z)) / alongZ;
    }

    /// <summary>offset + factor · X.</summary>
    private sealed class Stretched(IDistribution given, double offset, double factor) : IDistribution
    {
        public double Density(double x) => given.Density((x - offset) / factor) / factor;

        public double Cdf(double x) => given.Cdf((x - offset) / factor);

        public double Survival(double x) => given.Survival((x - offset) / factor);

        public double LowerQuantile(double p) => offset + factor * given.LowerQuantile(p);

        public double UpperQuantile(double q) => offset + factor * given.UpperQuantile(q);
    }
}
