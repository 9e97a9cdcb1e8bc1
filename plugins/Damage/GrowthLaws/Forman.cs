namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>
/// da/dN = C (1 − R)ᵐ ΔKⁿ (ΔK − ΔKth)ᵖ / ((1 − R) Kc − ΔK)^q; Ghiocel and Tuegel, equation 2.14. The defaults give the classic law
/// of Forman, Kearney and Engle (1967).
/// </summary>
[Extension("forman", "Forman law, classic or generalised: growth that runs away as Kmax nears Kc.")]
internal sealed class Forman : ICrackGrowthLaw
{
    [Input("Coefficient", Minimum = 0)]
    public required double C { get; set; }

    [Input("Exponent of ΔK", Name = "n")]
    public required double N { get; set; }

    [Input("The Kmax at which growth is unstable", Above = 0, Below = double.PositiveInfinity)]
    public required double Kc { get; set; }

    [Input("Exponent of 1 − R", Name = "m")]
    public double M { get; set; }

    [Input("Exponent of the distance from the threshold", Name = "p", Minimum = 0)]
    public double P { get; set; }

    [Input("Exponent of the distance from instability", Name = "q", Minimum = 0)]
    public double Q { get; set; } = 1;

    [Input("The ΔK up to which a crack does not grow", Minimum = 0)]
    public double Threshold { get; set; }

    public double Toughness(double stressRatio) => Kc;

    public double Rate(in CrackTip tip)
    {
        if (tip.KMax >= Kc || tip.DeltaK <= Threshold)
        {
            return tip.KMax >= Kc ? double.PositiveInfinity : 0;
        }

        var reserve = (1 - tip.R) * (Kc - tip.KMax);
        return Coefficient(tip.R) * Math.Pow(tip.DeltaK, N) * Math.Pow(tip.DeltaK - Threshold, P) / Math.Pow(reserve, Q);
    }

    public void Rates(ReadOnlySpan<double> kMax, double stressRatio, ReadOnlySpan<double> sizes, Span<double> rates)
    {
        var coefficient = Coefficient(stressRatio);
        for (var i = 0; i < rates.Length; i += Lanes.Count)
        {
            var peak = Lanes.Load(kMax, i);
            var range = peak * (1 - stressRatio);
            var excess = range - Threshold;
            var reserve = (Kc - peak) * (1 - stressRatio);

            // The classic law needs one logarithm, and the general one three.
            var exponent = N * Lanes.Log(range);
            exponent = P == 0 ? exponent : exponent + P * Lanes.Log(excess);
            exponent = Q == 1 ? exponent : exponent + (1 - Q) * Lanes.Log(reserve);
            var rate = Lanes.If(excess > 0, coefficient / reserve * Lanes.Exp(exponent), 0);
            Lanes.If(reserve > 0, rate, double.PositiveInfinity).Store(rates, i);
        }
    }

    private double Coefficient(double stressRatio) => M == 0 ? C : C * Math.Pow(1 - stressRatio, M);
}
