namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>
/// da/dN = C1 ΔKeff^C2 (1 − (ΔK₀ / ΔKeff)²) / (1 − (Kmax / C5)²), with ΔK₀ = C3 (1 − C4 f); Ghiocel and Tuegel, equation 2.18.
/// They take f from a strip-yield simulation. Newman's function stands in for it, and is the steady state of constant amplitude.
/// </summary>
[Extension("crack-closure", "Crack-closure law, with Newman's opening function.")]
internal sealed class CrackClosure : ClosureLaw
{
    [Input("Coefficient", Minimum = 0)]
    public required double C1 { get; set; }

    [Input("Exponent", Above = 0)]
    public required double C2 { get; set; }

    [Input("The effective threshold with no closure", Minimum = 0)]
    public required double C3 { get; set; }

    [Input("How closure lowers that threshold", Maximum = 1)]
    public required double C4 { get; set; }

    [Input("The Kmax at which growth is unstable", Above = 0)]
    public required double C5 { get; set; }

    public override double Toughness(double stressRatio) => C5;

    protected override double Rate(in CrackTip tip, double opening, double effectiveRange)
    {
        var threshold = C3 * (1 - C4 * opening);
        var nearThreshold = 1 - Math.Pow(threshold / effectiveRange, 2);
        var nearInstability = 1 - Math.Pow(tip.KMax / C5, 2);
        return effectiveRange <= threshold ? 0 : C1 * Math.Pow(effectiveRange, C2) * nearThreshold / nearInstability;
    }
}
