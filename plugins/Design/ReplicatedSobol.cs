namespace ReliabilityFramework.Design;

/// <summary>An independent scrambling of the Sobol sequence for each of the <see cref="Replicates"/>.</summary>
internal sealed class ReplicatedSobol(int dimension, long seed)
{
    private readonly SobolSequence sequence = new(Math.Max(dimension, 1));
    private readonly double[] keys = Keys(Replicates.Count * dimension, seed);

    /// <summary>A standard normal coordinate. The samples belong to the replicates in turn.</summary>
    public double Normal(long sample, int axis)
    {
        var (index, replicate) = long.DivRem(sample, Replicates.Count);
        return sequence.Normal(axis, (uint)index, (uint)(keys[replicate * dimension + axis] * uint.MaxValue));
    }

    private static double[] Keys(int count, long seed)
    {
        var keys = new double[count];
        new RandomStream(seed).Uniform(0, keys);
        return keys;
    }
}
