namespace ReliabilityFramework.Damage.Initiation;

/// <summary>How the local cycle follows from the local peak.</summary>
internal enum Loop
{
    /// <summary>The loop is the cyclic curve doubled, so yielding leaves a residual stress.</summary>
    Masing,

    /// <summary>The local cycle is elastic and keeps the nominal stress ratio, as in Table 2.2 of Ghiocel and Tuegel. Its amplitude is low.</summary>
    Proportional,
}

/// <summary>The stresses and the strain at a notch root.</summary>
internal readonly record struct LocalCycle(double Peak, double Mean, double StrainAmplitude);

/// <summary>Neuber's (1961) rule, σ ε = S² / E, on the cyclic curve ε = σ / E + (σ / K′)^(1 / n′). For uniaxial stress and local yielding.</summary>
internal readonly record struct Neuber(double E, double K, double N)
{
    public LocalCycle Cycle(double maxStress, double minStress, Loop loop)
    {
        // The loop hangs from whichever end of the cycle yields the material more.
        var extreme = maxStress >= -minStress ? maxStress : minStress;
        var tip = Math.CopySign(Stress(Math.Abs(extreme)), extreme);
        var elasticAmplitude = (maxStress - minStress) / 2;
        var amplitude = loop == Loop.Masing ? Stress(elasticAmplitude) : extreme == 0 ? 0 : elasticAmplitude * tip / extreme;
        var mean = tip - Math.CopySign(amplitude, extreme);
        return new(mean + amplitude, mean, loop == Loop.Masing ? Strain(amplitude) : amplitude / E);
    }

    private double Strain(double stress) => stress / E + Math.Pow(stress / K, 1 / N);

    /// <summary>The local stress, which lies below the elastic one.</summary>
    private double Stress(double elastic) => elastic == 0
        ? 0
        : Roots.Find(static (s, stress) => stress * s.Curve.Strain(stress) - s.Energy, (Curve: this, Energy: elastic * elastic / E), 0, elastic * (1 + 1e-9));
}

[Extension("notch-strain", "The local stresses and strain at a notch, by Neuber's rule, from the elastic ones.")]
internal sealed class NotchStrain : IModel
{
    private LocalCycle cycle;

    [Input("The peak stress at the notch, as if it stayed elastic: Kt times the nominal stress", Minimum = 0)]
    public required double MaxStress { get; set; }

    [Input("Least stress over peak stress", Below = 1)]
    public double StressRatio { get; set; }

    [Input("Young's modulus", Above = 0)]
    public required double Modulus { get; set; }

    [Input("Cyclic strength coefficient K′", Above = 0)]
    public required double K { get; set; }

    [Input("Cyclic hardening exponent n′", Name = "n", Above = 0, Maximum = 1)]
    public required double N { get; set; }

    [Input("How the local cycle follows from the local peak")]
    public Loop Loop { get; set; }

    [Output("The local peak stress")]
    public double PeakStress => cycle.Peak;

    [Output("The local mean stress")]
    public double MeanStress => cycle.Mean;

    [Output("The local strain amplitude")]
    public double StrainAmplitude => cycle.StrainAmplitude;

    public void Evaluate() => cycle = new Neuber(Modulus, K, N).Cycle(MaxStress, MaxStress * StressRatio, Loop);
}
