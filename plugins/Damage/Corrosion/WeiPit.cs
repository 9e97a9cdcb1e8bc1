namespace ReliabilityFramework.Damage.Corrosion;

/// <summary>
/// A hemispherical pit whose volume grows at the constant rate of Faraday's law: a³ = a₀³ + B w t, with
/// B = 3 M I / (2π z F ρ) · exp(−ΔH / RT). Ghiocel and Tuegel, in Engineering Design Reliability Applications, equations 2.20
/// and 2.21; the defaults are their Table 2.6, for aluminium. Metres and days.
/// </summary>
[Extension("wei-pit", "Wei's corrosion pit, a hemisphere of constant volume growth, in metres and days.")]
internal sealed class WeiPit : CorrosionModel, IValidatable
{
    private const double GasConstant = 8.314;
    private const double SecondsPerDay = 86_400;

    /// <summary>No electrolyte is liquid below this, in kelvin.</summary>
    private const double Coldest = 150;

    // No pit starts at a centimetre, or is followed to ten.
    private const double LargestStart = 0.01;
    private const double LargestEnd = 0.1;

    // Structural metals have from 5e-6 to 2e-5 m³ in a mole.
    private const double LeastMolarVolume = 1e-6;
    private const double MostMolarVolume = 1e-4;

    /// <summary>Below this, in J/mol, an activation energy does next to nothing.</summary>
    private const double LeastEnergy = 500;

    [Input("Pit radius at the start, m", Minimum = 0)]
    public required double InitialSize { get; set; }

    [Input("Pitting current coefficient, C/s", Minimum = 0)]
    public required double Current { get; set; }

    [Input("Temperature, K", Above = 0)]
    public double Temperature { get; set; } = 293;

    [Input("The fraction of the time spent corroding", Minimum = 0, Maximum = 1)]
    public double WetFraction { get; set; } = 1;

    [Input("Pit radius at which the life ends, m", Above = 0)]
    public double? FinalSize { get; set; }

    [Input("Molar mass, g/mol", Above = 0)]
    public double MolarMass { get; set; } = 27;

    [Input("Valence", Above = 0)]
    public double Valence { get; set; } = 3;

    [Input("Density, g/m³", Above = 0)]
    public double Density { get; set; } = 2.7e6;

    [Input("Activation energy, J/mol", Minimum = 0)]
    public double ActivationEnergy { get; set; } = 50_000;

    [Input("Faraday's constant, C/mol; the default is the source's, and the physical value is 96,485", Above = 0)]
    public double Faraday { get; set; } = 96_514;

    /// <summary>B w, in m³ a day.</summary>
    private double CubeRate
    {
        get
        {
            var current = Current * Math.Exp(-ActivationEnergy / (GasConstant * Temperature));
            var volumePerSecond = MolarMass * current / (Valence * Faraday * Density);
            return 3 / (2 * Math.PI) * volumePerSecond * SecondsPerDay * WetFraction;
        }
    }

    protected override double LimitSize => FinalSize ?? double.PositiveInfinity;

    [Output("Days until the pit reaches its final size", Needs = nameof(FinalSize))]
    public override double Life() => base.Life();

    public void Validate(IMistakes mistakes)
    {
        if (InitialSize >= LargestStart || FinalSize is >= LargestEnd and < double.PositiveInfinity)
        {
            mistakes.Warn(
                "this does not look like metres, and 'wei-pit' grows in metres. Convert it.",
                InitialSize >= LargestStart ? nameof(InitialSize) : nameof(FinalSize));
        }

        if (MolarMass / Density is < LeastMolarVolume or > MostMolarVolume)
        {
            mistakes.Warn("'molarMass' and 'density' fit no metal. Give them in g/mol and g/m³, such as 27 and 2.7e6.");
        }

        if (ActivationEnergy is > 0 and < LeastEnergy)
        {
            mistakes.Warn("this looks like kJ/mol. Give it in J/mol, such as 50000.", nameof(ActivationEnergy));
        }
    }

    public override void Warn(Action<string> warn)
    {
        base.Warn(warn);
        WarnOfTemperature(warn);
    }

    /// <summary>The temperature is often random, so it is judged in each sample.</summary>
    public void WarnOfTemperature(Action<string> warn)
    {
        if (Temperature < Coldest)
        {
            warn("the pit's 'temperature' does not look like kelvin, and the pit hardly grows. Add 273.15 to degrees Celsius");
        }
    }

    protected override double SizeAfter(double exposure) =>
        exposure > 0 && CubeRate is > 0 and var rate ? Math.Cbrt(Cube(InitialSize) + rate * exposure) : InitialSize;

    protected override double ExposureAt(double size) => (Cube(size) - Cube(InitialSize)) / CubeRate;

    private static double Cube(double x) => x * x * x;
}
