namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>da/dN = C ΔKⁿ (Paris and Erdogan 1963), in the units that C was fitted in. It holds for mid-range growth, and knows no stress ratio.</summary>
[Extension("paris", "Paris law: da/dN = C ΔK^n above a threshold.")]
internal sealed class Paris : ICrackGrowthLaw
{
    [Input("Coefficient, length per cycle", Minimum = 0)]
    public required double C { get; set; }

    [Input("Exponent", Name = "n", Above = 0)]
    public required double N { get; set; }

    [Input("The ΔK up to which a crack does not grow", Minimum = 0)]
    public double Threshold { get; set; }

    public double Rate(in CrackTip tip) => tip.DeltaK <= Threshold ? 0 : C * Math.Pow(tip.DeltaK, N);
}
