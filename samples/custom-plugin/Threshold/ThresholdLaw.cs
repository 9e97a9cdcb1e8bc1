using ReliabilityFramework.Sdk;

namespace Threshold;

/// <summary>da/dN = C (ΔKⁿ − ΔKthⁿ), after Klesnil and Lukáš (1972).</summary>
[Extension("threshold-law", "A Paris law that fades smoothly into its threshold.")]
public sealed class ThresholdLaw : ICrackGrowthLaw
{
    /// <summary>The coefficient C.</summary>
    [Input("Coefficient, length per cycle", Minimum = 0)]
    public required double C { get; set; }

    /// <summary>The exponent n.</summary>
    [Input("Exponent", Above = 0)]
    public double N { get; set; } = 3;

    /// <summary>The threshold ΔKth.</summary>
    [Input("The ΔK up to which a crack does not grow", Minimum = 0)]
    public required double Threshold { get; set; }

    /// <inheritdoc/>
    public double Rate(in CrackTip tip) => C * Math.Max(0, Math.Pow(tip.DeltaK, N) - Math.Pow(Threshold, N));
}
