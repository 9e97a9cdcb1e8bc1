namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>
/// da/dN = C (U ΔK)ⁿ (1 − ΔKth / ΔK)ᵖ / (1 − Kmax / Kc)^q, with U = (1 − f) / (1 − R) and the threshold of NASGRO version 3:
/// ΔKth = ΔK₀ √(a / (a + a₀)) / (U / (1 − A0))^(1 + Cth R).
/// </summary>
[Extension("nasgro", "NASGRO equation, with the threshold of version 3.")]
internal sealed class Nasgro : ClosureLaw, IValidatable
{
    private bool isSizeSet;

    [Input("Coefficient", Minimum = 0)]
    public required double C { get; set; }

    [Input("Exponent", Name = "n", Above = 0)]
    public required double N { get; set; }

    [Input("Exponent towards the threshold", Name = "p", Minimum = 0)]
    public required double P { get; set; }

    [Input("Exponent towards instability", Name = "q", Minimum = 0)]
    public required double Q { get; set; }

    [Input("The Kmax at which growth is unstable", Above = 0)]
    public required double Kc { get; set; }

    [Input("ΔK0, the long-crack threshold at R = 0; not the ΔK1 of later versions", Minimum = 0)]
    public required double Threshold { get; set; }

    [Input("Cth for R of 0 and above")]
    public double CthPositive { get; set; }

    [Input("Cth for R below 0")]
    public double CthNegative { get; set; }

    [Input("The size below which the threshold falls; the default is in metres", Minimum = 0)]
    public double IntrinsicSize
    {
        get;
        set
        {
            field = value;
            isSizeSet = true;
        }
    }

    = 38.1e-6;

    /// <summary>Whether the user left that out. It is settled at the first validation, since the engine sets every input again later.</summary>
    public bool? HasDefaultSize { get; private set; }

    public void Validate(IMistakes mistakes) => HasDefaultSize ??= !isSizeSet;

    public override double Toughness(double stressRatio) => Kc;

    protected override double Rate(in CrackTip tip, double opening, double effectiveRange)
    {
        var open = (1 - opening) / (1 - tip.R);
        var exponent = 1 + (tip.R >= 0 ? CthPositive : CthNegative) * tip.R;
        var threshold = Threshold / Math.Sqrt(1 + IntrinsicSize / tip.Size) / Math.Pow(open / (1 - A0), exponent);
        var range = effectiveRange / open;
        return range <= threshold ? 0 : C * Math.Pow(effectiveRange, N) * Math.Pow(1 - threshold / range, P) / Math.Pow(1 - tip.KMax / Kc, Q);
    }
}
