namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>A law in which only the part of a cycle above the opening load drives growth, by Newman's (1984) opening function.</summary>
internal abstract class ClosureLaw : ICrackGrowthLaw, IPreparable
{
    private const double LeastRatio = -2;

    private double a1;
    private double a2;
    private double a3;

    [Input("Constraint factor, from 1 in plane stress to 3 in plane strain", Minimum = 1, Maximum = 3)]
    public required double Alpha { get; set; }

    [Input("Peak stress over flow stress", Minimum = 0, Below = 1)]
    public double FlowRatio { get; set; } = 0.3;

    /// <summary>The opening ratio at R = 0.</summary>
    protected double A0 { get; private set; }

    public void Prepare()
    {
        A0 = (0.825 - 0.34 * Alpha + 0.05 * Alpha * Alpha) * Math.Pow(Math.Cos(Math.PI * FlowRatio / 2), 1 / Alpha);
        a1 = (0.415 - 0.071 * Alpha) * FlowRatio;
        a3 = 2 * A0 + a1 - 1;
        a2 = 1 - A0 - a1 - a3;
    }

    public double Rate(in CrackTip tip) => Rate(tip, amplification: 1);

    /// <summary>The rate with the effective range multiplied, and the peak left as it is.</summary>
    public double Rate(in CrackTip tip, double amplification)
    {
        var opening = Opening(tip.R);
        return tip.KMax >= Toughness(tip.R) ? double.PositiveInfinity : Rate(tip, opening, amplification * (1 - opening) * tip.KMax);
    }

    public abstract double Toughness(double stressRatio);

    public string? OutOfRange(double stressRatio) =>
        stressRatio < LeastRatio ? "Newman's opening function holds down to a stress ratio of −2, and its value there is used" : null;

    protected abstract double Rate(in CrackTip tip, double opening, double effectiveRange);

    /// <summary>f = Kopen / Kmax.</summary>
    private double Opening(double r) => r >= 0 ? Math.Max(r, A0 + r * (a1 + r * (a2 + r * a3))) : A0 + a1 * Math.Max(r, LeastRatio);
}
