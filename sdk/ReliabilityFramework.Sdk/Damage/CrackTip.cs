namespace ReliabilityFramework.Sdk;

/// <summary>What a crack tip feels in one load cycle, in the problem's units.</summary>
/// <param name="KMax">The peak stress intensity.</param>
/// <param name="R">The stress ratio, Kmin / Kmax.</param>
/// <param name="Size">The crack's size.</param>
public readonly record struct CrackTip(double KMax, double R, double Size)
{
    /// <summary>The full range of stress intensity, Kmax − Kmin, with any compressive part.</summary>
    public double DeltaK => KMax * (1 - R);
}
