namespace ReliabilityFramework.Sdk;

/// <summary>A sequence of load cycles, which repeats until the part fails.</summary>
public interface ILoadSpectrum
{
    /// <summary>One pass, in the order in which it is applied. It is read for each sample, so build it in <see cref="IPreparable.Prepare"/>.</summary>
    IReadOnlyList<LoadBlock> Blocks { get; }
}

/// <summary>Equal cycles of remote stress.</summary>
/// <param name="Max">The peak stress.</param>
/// <param name="Min">The least stress.</param>
/// <param name="Cycles">How many; half a cycle is 0.5.</param>
public readonly record struct LoadBlock(double Max, double Min, double Cycles);
