namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>log₁₀ da/dN = C1 sinh(C2 (log₁₀ ΔK + C3)) + C4; Ghiocel and Tuegel, equation 2.16. One fit holds for one stress ratio.</summary>
[Extension("sinh", "Hyperbolic sine law, for one stress ratio and temperature. It has no true threshold or instability.")]
internal sealed class Sinh : ICrackGrowthLaw
{
    [Input("Vertical scale, usually 0.5", Above = 0)]
    public required double C1 { get; set; }

    [Input("Horizontal scale", Above = 0)]
    public required double C2 { get; set; }

    [Input("Minus log10 of the ΔK at the inflection")]
    public required double C3 { get; set; }

    [Input("log10 of the rate at the inflection")]
    public required double C4 { get; set; }

    /// <summary>Far out, the power overflows to infinity or underflows to zero, which is what it means.</summary>
    public double Rate(in CrackTip tip) => Math.Pow(10, C1 * Math.Sinh(C2 * (Math.Log10(tip.DeltaK) + C3)) + C4);
}
