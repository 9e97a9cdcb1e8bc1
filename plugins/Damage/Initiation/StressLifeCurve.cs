namespace ReliabilityFramework.Damage.Initiation;

/// <summary>How a cycle with a mean stress becomes a fully reversed one of the same life.</summary>
internal enum MeanStress
{
    None,
    Goodman,
    Gerber,

    /// <summary>Smith, Watson and Topper (1970).</summary>
    Swt,
    Walker,
}

/// <summary>A curve of life against the amplitude of fully reversed stress.</summary>
internal abstract class StressLifeCurve : IFatigueCurve, IValidatable
{
    private MeanStress? correction;

    [Input("The correction for mean stress")]
    public MeanStress Correction
    {
        get => correction ?? MeanStress.None;
        set => correction = value;
    }

    [Input("Ultimate strength, at which the first load breaks the part; Goodman and Gerber need it", Above = 0)]
    public double? UltimateStrength { get; set; }

    [Input("Walker's exponent of the amplitude", Above = 0, Maximum = 1)]
    public double? Gamma { get; set; }

    [Input("The fully reversed amplitude up to which the life is infinite", Minimum = 0)]
    public double EnduranceLimit { get; set; }

    public virtual void Validate(IMistakes mistakes)
    {
        if (Correction is MeanStress.Goodman or MeanStress.Gerber && UltimateStrength is null)
        {
            mistakes.Add("this correction needs 'ultimateStrength'.", nameof(Correction));
        }

        if ((Correction == MeanStress.Walker) != (Gamma is not null))
        {
            mistakes.Add("'gamma' and the correction \"walker\" go together.", Gamma is null ? nameof(Correction) : nameof(Gamma));
        }
    }

    public double Cycles(double maxStress, double minStress)
    {
        if (Math.Max(maxStress, -minStress) >= UltimateStrength)
        {
            return 0;
        }

        var reversed = Reversed(maxStress, minStress);
        return reversed <= EnduranceLimit ? double.PositiveInfinity : CyclesAt(reversed);
    }

    /// <summary>Whether a cycle has a tensile mean, and the user has not said what to do with one.</summary>
    public bool IgnoresMean(double maxStress, double minStress)
    {
        const double LeastMeanOverAmplitude = 0.1;
        return correction is null && maxStress > minStress && maxStress + minStress > LeastMeanOverAmplitude * (maxStress - minStress);
    }

    protected abstract double CyclesAt(double amplitude);

    /// <summary>The fully reversed amplitude of the same life.</summary>
    protected double Reversed(double maxStress, double minStress)
    {
        // A compressive mean gets no credit from Goodman or Gerber.
        var amplitude = (maxStress - minStress) / 2;
        var meanRatio = Math.Max(maxStress + minStress, 0) / 2 / (UltimateStrength ?? double.PositiveInfinity);
        var gamma = Gamma ?? 0.5;
        return Correction switch
        {
            MeanStress.None => amplitude,
            MeanStress.Goodman => amplitude / (1 - meanRatio),
            MeanStress.Gerber => amplitude / (1 - meanRatio * meanRatio),
            _ => maxStress > 0 ? Math.Pow(maxStress, 1 - gamma) * Math.Pow(amplitude, gamma) : 0,
        };
    }
}

/// <summary>σa = σf′ (2N)ᵇ (Basquin 1910).</summary>
[Extension("basquin", "Stress-life curve: amplitude = strengthCoefficient (2N)^b, with a correction for mean stress.")]
internal sealed class Basquin : StressLifeCurve
{
    [Input("Fatigue strength coefficient σf′", Above = 0)]
    public required double StrengthCoefficient { get; set; }

    [Input("Fatigue strength exponent", Name = "b", Below = 0)]
    public required double B { get; set; }

    protected override double CyclesAt(double amplitude) => 0.5 * Math.Pow(amplitude / StrengthCoefficient, 1 / B);
}

[Extension("table", "Stress-life curve through points, with straight lines on logarithmic axes that go on beyond the ends.")]
internal sealed class StressLifeTable : StressLifeCurve
{
    [Input("Lives, rising", Name = "cycles", Above = 0)]
    public required IReadOnlyList<double> Lives { get; set; }

    [Input("The fully reversed stress amplitude at each, falling", Above = 0)]
    public required IReadOnlyList<double> Amplitudes { get; set; }

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        Series.RequireRising(Lives, leastCount: 2, nameof(Lives), mistakes);
        Series.RequireCount(Amplitudes.Count, Lives.Count, "lives", nameof(Amplitudes), mistakes);
        if (Amplitudes.Zip(Amplitudes.Skip(1)).Any(pair => pair.Second >= pair.First))
        {
            mistakes.Add("each amplitude must be below the one before. For a level end, give 'enduranceLimit'.", nameof(Amplitudes));
        }
    }

    /// <summary>Real curves flatten towards short lives, so a straight line beyond the first point gives too long a life.</summary>
    public bool IsAboveTable(double maxStress, double minStress) =>
        Reversed(maxStress, minStress) > Amplitudes[0] * (1 + 1e-9) && Cycles(maxStress, minStress) > 0;

    protected override double CyclesAt(double amplitude)
    {
        var left = 0;
        while (left < Lives.Count - 2 && Amplitudes[left + 1] > amplitude)
        {
            left++;
        }

        return Interpolation.LogLog(Amplitudes[left], Lives[left], Amplitudes[left + 1], Lives[left + 1], amplitude);
    }
}
