using MathNet.Numerics.Statistics;

namespace ReliabilityFramework.Design;

/// <summary>Sixteen independent scramblings of the Sobol sequence. The scatter of any figure between them gives its error.</summary>
internal sealed class Replicates(int dimension, long seed)
{
    public const int Count = 16;

    /// <summary>The 97.5 % point of Student's t, with 15 degrees of freedom.</summary>
    public const double StudentT = 2.13145;

    private readonly SobolSequence sequence = new(Math.Max(dimension, 1));
    private readonly double[] keys = Keys(Count * dimension, seed);

    public static double Error(Func<int, double> figure) => Enumerable.Range(0, Count).Select(figure).StandardDeviation() / Math.Sqrt(Count);

    /// <summary>A standard normal coordinate. The samples belong to the replicates in turn.</summary>
    public double Normal(long sample, int axis) =>
        sequence.Normal(axis, (uint)(sample / Count), (uint)(keys[sample % Count * dimension + axis] * uint.MaxValue));

    private static double[] Keys(int count, long seed)
    {
        var keys = new double[count];
        new RandomStream(seed).Uniform(0, keys);
        return keys;
    }
}
