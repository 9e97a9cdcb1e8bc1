namespace ReliabilityFramework.Sdk;

/// <summary>A fatigue crack growth rate, da/dN. It works with any geometry, spectrum and retardation model. Only <see cref="Rate"/> is needed.</summary>
public interface ICrackGrowthLaw
{
    /// <summary>The growth in one cycle: zero below a threshold, and infinity where growth is unstable.</summary>
    /// <param name="tip">The loading of the crack tip. Its peak is positive and its stress ratio below 1.</param>
    double Rate(in CrackTip tip);

    /// <summary>A fast form of <see cref="Rate"/>, for several sizes of one crack.</summary>
    /// <param name="kMax">The peak stress intensities.</param>
    /// <param name="stressRatio">The stress ratio.</param>
    /// <param name="sizes">The crack's sizes.</param>
    /// <param name="rates">Receives the rates.</param>
    void Rates(ReadOnlySpan<double> kMax, double stressRatio, ReadOnlySpan<double> sizes, Span<double> rates)
    {
        for (var i = 0; i < rates.Length; i++)
        {
            rates[i] = Rate(new(kMax[i], stressRatio, sizes[i]));
        }
    }

    /// <summary>The peak stress intensity from which the rate is infinite. Stating it makes lives faster, and bounds the residual strength.</summary>
    /// <param name="stressRatio">The stress ratio.</param>
    double Toughness(double stressRatio) => double.PositiveInfinity;

    /// <summary>Says why the law should not be trusted at a stress ratio, in words that do not depend on the sample; or null.</summary>
    /// <param name="stressRatio">The stress ratio.</param>
    string? OutOfRange(double stressRatio) => null;
}
