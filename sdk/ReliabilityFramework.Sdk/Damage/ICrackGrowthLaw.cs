namespace ReliabilityFramework.Sdk;

/// <summary>A fatigue crack growth rate, da/dN. It works with any <see cref="ICrackGeometry"/>.</summary>
public interface ICrackGrowthLaw
{
    /// <summary>The growth in one cycle: zero below a threshold, and infinity where growth is unstable.</summary>
    /// <param name="tip">The loading of the crack tip. Its peak is positive and its stress ratio below 1.</param>
    double Rate(in CrackTip tip);
}
