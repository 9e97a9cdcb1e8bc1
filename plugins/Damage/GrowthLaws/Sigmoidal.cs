namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>da/dN = e^B (ΔK / ΔKth)^P ln(ΔK / ΔKth)^Q ln(ΔKc / ΔK)^D; Ghiocel and Tuegel, equation 2.17. One fit holds for one stress ratio.</summary>
[Extension("sigmoidal", "Modified sigmoidal law, for one stress ratio, between a threshold and a critical range.")]
internal sealed class Sigmoidal : ICrackGrowthLaw, IValidatable
{
    [Input("Natural logarithm of the coefficient")]
    public required double B { get; set; }

    [Input("Exponent of ΔK over the threshold")]
    public required double P { get; set; }

    [Input("Exponent of the logarithm towards the threshold", Minimum = 0)]
    public required double Q { get; set; }

    [Input("Exponent of the logarithm towards instability", Maximum = 0)]
    public required double D { get; set; }

    [Input("The ΔK up to which a crack does not grow", Above = 0)]
    public required double Threshold { get; set; }

    [Input("The ΔK at which growth is unstable, (1 − R) Kc", Above = 0, Below = double.PositiveInfinity)]
    public required double DeltaKc { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (DeltaKc <= Threshold)
        {
            mistakes.Add($"'deltaKc' must be above 'threshold', but they are {DeltaKc} and {Threshold}.", nameof(DeltaKc));
        }
    }

    public double Toughness(double stressRatio) => DeltaKc / (1 - stressRatio);

    public double Rate(in CrackTip tip)
    {
        if (tip.DeltaK >= DeltaKc || tip.DeltaK <= Threshold)
        {
            return tip.DeltaK >= DeltaKc ? double.PositiveInfinity : 0;
        }

        var fromThreshold = Math.Log(tip.DeltaK / Threshold);
        return Math.Exp(B + P * fromThreshold) * Math.Pow(fromThreshold, Q) * Math.Pow(Math.Log(DeltaKc / tip.DeltaK), D);
    }
}
