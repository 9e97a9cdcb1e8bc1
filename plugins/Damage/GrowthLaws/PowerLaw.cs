namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>A law of the form C (factor · Kmax)ⁿ above a threshold, in the units that C was fitted in. With a constant Y it has a closed form.</summary>
internal abstract class PowerLaw : ICrackGrowthLaw
{
    [Input("Coefficient, length per cycle", Minimum = 0)]
    public required double C { get; set; }

    [Input("Exponent", Name = "n", Above = 0)]
    public required double N { get; set; }

    [Input("The ΔK up to which a crack does not grow", Minimum = 0)]
    public double Threshold { get; set; }

    public double Rate(in CrackTip tip) => tip.DeltaK <= Threshold ? 0 : C * Math.Pow(DrivingPart(tip.R) * tip.KMax, N);

    public void Rates(ReadOnlySpan<double> kMax, double stressRatio, ReadOnlySpan<double> sizes, Span<double> rates)
    {
        var driving = DrivingPart(stressRatio);
        for (var i = 0; i < rates.Length; i += Lanes.Count)
        {
            var peak = Lanes.Load(kMax, i);
            var rate = C * Lanes.Exp(N * Lanes.Log(driving * peak));
            Lanes.If(peak * (1 - stressRatio) <= Threshold, 0, rate).Store(rates, i);
        }
    }

    /// <summary>The part of Kmax that drives growth.</summary>
    protected abstract double DrivingPart(double stressRatio);
}

/// <summary>Paris and Erdogan (1963). It holds for mid-range growth, and knows no stress ratio.</summary>
[Extension("paris", "Paris law: da/dN = C ΔK^n above a threshold.")]
internal sealed class Paris : PowerLaw
{
    protected override double DrivingPart(double stressRatio) => 1 - stressRatio;
}

/// <summary>Walker (1970). For R below 0, we let the compressive part of a cycle do nothing.</summary>
[Extension("walker", "Walker law: da/dN = C (Kmax (1 − R)^gamma)^n, and C Kmax^n for R below 0.")]
internal sealed class Walker : PowerLaw
{
    [Input("The exponent of the stress ratio; 1 gives the Paris law", Minimum = 0, Maximum = 1)]
    public required double Gamma { get; set; }

    protected override double DrivingPart(double stressRatio) => stressRatio > 0 ? Math.Pow(1 - stressRatio, Gamma) : 1;
}
