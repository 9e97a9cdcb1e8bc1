namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>
/// An equal mixture of normal densities, sampled in turn with scrambled Sobol points. The standard normal is always among them, so no weight
/// is large and the figures that it was not fitted to are still unbiased.
/// </summary>
internal sealed class Proposal(IReadOnlyList<(double[] Centre, double Width)> components, SobolSequence sobol)
{
    public int Count => components.Count;

    /// <summary>Fills a block of a sequence that starts at its point <paramref name="first"/>, and gives each point's weight.</summary>
    public void Place(IBlock block, RandomStream scrambling, long first, Span<double> weights)
    {
        var dimension = components[0].Centre.Length;
        var keys = new double[Count * dimension];
        scrambling.Uniform(0, keys);
        var point = new double[dimension];
        for (var row = 0; row < block.Count; row++)
        {
            var (index, which) = long.DivRem(first + block.Start + row, Count);
            var (centre, width) = components[(int)which];
            for (var axis = 0; axis < dimension; axis++)
            {
                point[axis] = centre[axis] + width * sobol.Normal(axis, (uint)index, (uint)(keys[which * dimension + axis] * uint.MaxValue));
                block.Coordinates(axis)[row] = point[axis];
            }

            weights[row] = WeightAt(point);
        }
    }

    /// <summary>φ over the mixture's density.</summary>
    private double WeightAt(double[] point)
    {
        var sum = 0.0;
        for (var i = 0; i < Count; i++)
        {
            var (centre, width) = components[i];
            var exponent = -point.Length * Math.Log(width);
            for (var axis = 0; axis < point.Length; axis++)
            {
                var offset = (point[axis] - centre[axis]) / width;
                exponent += 0.5 * (point[axis] * point[axis] - offset * offset);
            }

            sum += Math.Exp(exponent);
        }

        return Count / sum;
    }
}
