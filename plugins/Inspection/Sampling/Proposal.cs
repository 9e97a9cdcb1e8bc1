namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>
/// An equal mixture of normal densities, sampled in turn with scrambled Sobol points. The standard normal is always among them, so no
/// weight is large and the figures that it was not fitted to are still unbiased.
/// </summary>
internal sealed class Proposal(IReadOnlyList<(double[] Centre, double Width)> components, SobolSequence sobol)
{
    private readonly int dimension = components[0].Centre.Length;
    private readonly NormalMixture mixture = new(
        components[0].Centre.Length, components.Select(part => new NormalComponent(part.Centre, part.Width, 1.0 / components.Count)));

    public int Count => mixture.Size;

    /// <summary>Fills a block of a sequence that starts at its point <paramref name="first"/>, and gives each point's weight.</summary>
    public void Place(IBlock block, RandomStream scrambling, long first, Span<double> weights)
    {
        var keys = new double[Count * dimension];
        scrambling.Uniform(0, keys);
        Span<int> chosen = stackalloc int[block.Count];
        for (var row = 0; row < block.Count; row++)
        {
            var (index, component) = long.DivRem(first + block.Start + row, Count);
            chosen[row] = (int)component;
            for (var axis = 0; axis < dimension; axis++)
            {
                var key = (uint)(keys[component * dimension + axis] * uint.MaxValue);
                block.Coordinates(axis)[row] = sobol.Normal(axis, (uint)index, key);
            }
        }

        mixture.Move(block, chosen);
        mixture.Weigh(block, weights);
    }
}
