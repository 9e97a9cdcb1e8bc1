namespace ReliabilityFramework.Sdk;

/// <summary>
/// The slowing of a crack after an overload. A cycle whose plastic zone reaches as far as that of the governing overload is not
/// retarded, and becomes the governing one. It works with any growth law.
/// </summary>
public interface IRetardation
{
    /// <summary>The size of the plastic zone ahead of the tip.</summary>
    /// <param name="kMax">The cycle's peak stress intensity.</param>
    double PlasticZone(double kMax);

    /// <summary>The growth in a cycle whose plastic zone lies within the overload's.</summary>
    /// <param name="law">The unretarded law.</param>
    /// <param name="tip">The cycle.</param>
    /// <param name="overload">The governing overload.</param>
    double Rate(ICrackGrowthLaw law, in CrackTip tip, in Overload overload);
}

/// <summary>The overload that governs a crack tip.</summary>
/// <param name="KMax">Its peak stress intensity.</param>
/// <param name="Zone">The size of its plastic zone.</param>
/// <param name="Ahead">How much of that zone still lies ahead of the tip.</param>
public readonly record struct Overload(double KMax, double Zone, double Ahead);
