namespace ReliabilityFramework.Damage.Loading;

/// <summary>A model under cyclic load: of constant amplitude, or a spectrum. Time is in cycles either way.</summary>
internal abstract class FatigueModel : IValidatable
{
    [Input("Peak remote stress of a cycle, for constant amplitude")]
    public double? MaxStress { get; set; }

    [Input("Least stress over peak stress, for constant amplitude; 0 if absent", Below = 1)]
    public double? StressRatio { get; set; }

    [Input("A spectrum, in place of maxStress")]
    public ILoadSpectrum? Spectrum { get; set; }

    [Input("A factor on every stress, such as a random load level or an FE stress per unit load", Minimum = 0)]
    public double StressScale { get; set; } = 1;

    protected Load Load => Spectrum is null
        ? new(null, Cycle, StressScale)
        : new(Spectrum.Blocks, default, StressScale);

    /// <summary>The stress goes between S and R · S. With a negative S, it is the second that is the peak.</summary>
    private LoadBlock Cycle
    {
        get
        {
            var given = MaxStress ?? 0;
            var other = given * (StressRatio ?? 0);
            return given < 0 ? new(other, given, 1) : new(given, other, 1);
        }
    }

    public virtual void Validate(IMistakes mistakes)
    {
        if ((MaxStress is null) == (Spectrum is null))
        {
            mistakes.Add("this model needs a load: either 'maxStress', or a 'spectrum'. To scale a spectrum, use 'stressScale'.");
        }
        else if (Spectrum is not null && StressRatio is not null)
        {
            mistakes.Add("a spectrum has its own stress ratios. Remove 'stressRatio'.", nameof(StressRatio));
        }
        else if (MaxStress < 0 && StressRatio is not < 0 and not double.NaN)
        {
            mistakes.Warn("this is negative, so the whole cycle is in compression. For a tension, give it without the sign.", nameof(MaxStress));
        }
    }
}
