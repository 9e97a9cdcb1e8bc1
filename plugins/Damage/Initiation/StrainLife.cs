namespace ReliabilityFramework.Damage.Initiation;

internal enum StrainCorrection
{
    Morrow,
    ModifiedMorrow,

    /// <summary>Smith, Watson and Topper (1970).</summary>
    Swt,
    None,
}

/// <summary>
/// εa = (σf′ / E) (2N)ᵇ + εf′ (2N)ᶜ, corrected for mean stress; Ghiocel and Tuegel, equations 2.4 to 2.7. Their 2.6 prints the last
/// exponent as c / b; it is c.
/// </summary>
internal abstract class StrainLife
{
    [Input("Young's modulus, in the unit of the stresses", Above = 0)]
    public required double Modulus { get; set; }

    [Input("Fatigue strength coefficient σf′", Above = 0)]
    public required double StrengthCoefficient { get; set; }

    [Input("Fatigue strength exponent", Name = "b", Below = 0)]
    public required double B { get; set; }

    [Input("Fatigue ductility coefficient εf′", Above = 0)]
    public required double DuctilityCoefficient { get; set; }

    [Input("Fatigue ductility exponent", Name = "c", Below = 0)]
    public required double C { get; set; }

    [Input("The correction for mean stress")]
    public StrainCorrection Correction { get; set; }

    protected double Cycles(LocalCycle cycle)
    {
        // A mean stress of σf′ leaves no strength for the cycle.
        var k = 1 - cycle.Mean / StrengthCoefficient;
        if (k <= 0 && Correction is StrainCorrection.Morrow or StrainCorrection.ModifiedMorrow)
        {
            return 0;
        }

        var elastic = StrengthCoefficient / Modulus;
        return Correction switch
        {
            StrainCorrection.None => Solve(cycle.StrainAmplitude, (elastic, B), (DuctilityCoefficient, C)),
            StrainCorrection.Morrow => Solve(cycle.StrainAmplitude, (k * elastic, B), (DuctilityCoefficient, C)),
            StrainCorrection.ModifiedMorrow => Solve(cycle.StrainAmplitude, (k * elastic, B), (Math.Pow(k, C / B) * DuctilityCoefficient, C)),
            _ => Solve(cycle.Peak * cycle.StrainAmplitude / StrengthCoefficient, (elastic, 2 * B), (DuctilityCoefficient, B + C)),
        };
    }

    /// <summary>N with A (2N)ᵃ + B (2N)ᵇ = load. The root lies between where one term alone, and where each at most half, gives the load.</summary>
    private static double Solve(double load, (double Factor, double Exponent) first, (double Factor, double Exponent) second)
    {
        if (load <= 0)
        {
            return double.PositiveInfinity;
        }

        double LogReversals(double share) =>
            Math.Max(Math.Log(share * load / first.Factor) / first.Exponent, Math.Log(share * load / second.Factor) / second.Exponent);
        return 0.5 * Math.Exp(Roots.Find(
            static (s, x) => s.first.Factor * Math.Exp(s.first.Exponent * x) + s.second.Factor * Math.Exp(s.second.Exponent * x) - s.load,
            (first, second, load),
            LogReversals(1.001),
            LogReversals(0.499),
            1e-13));
    }
}

[Extension("strain-life", "Strain-life curve, with Neuber's rule for the notch and a correction for mean stress.")]
internal sealed class StrainLifeCurve : StrainLife, IFatigueCurve
{
    [Input("Cyclic strength coefficient K′", Above = 0)]
    public required double K { get; set; }

    [Input("Cyclic hardening exponent n′", Name = "n", Above = 0, Maximum = 1)]
    public required double N { get; set; }

    [Input("How the local cycle follows from the local peak")]
    public Loop Loop { get; set; }

    /// <summary>The stress at a plastic strain of 0.2 % on the cyclic curve.</summary>
    public double CyclicYield => K * Math.Pow(0.002, N);

    public double Cycles(double maxStress, double minStress) => Cycles(new Neuber(Modulus, K, N).Cycle(maxStress, minStress, Loop));
}

[Extension("strain-life", "The cycles until a crack starts, from a local strain that is known, such as from an elastic-plastic FE run.")]
internal sealed class LocalStrainLife : StrainLife, IModel, IValidatable
{
    [Input("The local strain amplitude", Minimum = 0)]
    public required double StrainAmplitude { get; set; }

    [Input("The local mean stress")]
    public double MeanStress { get; set; }

    [Input("The local peak stress, which the correction \"swt\" needs")]
    public double? PeakStress { get; set; }

    [Output("Cycles until a crack starts")]
    public double Life { get; private set; }

    public void Validate(IMistakes mistakes)
    {
        if (Correction == StrainCorrection.Swt && PeakStress is null)
        {
            mistakes.Add("this correction needs 'peakStress'.", nameof(Correction));
        }
    }

    public void Evaluate() => Life = Cycles(new(PeakStress ?? 0, MeanStress, StrainAmplitude));
}
