namespace ReliabilityFramework.Design.Loops;

/// <summary>
/// Weighted values of some formulas. Every second point is spread wider, because the mean of a probability is often governed by a tail.
/// The weight is φ over the mixture's density, and so at most 2.
/// </summary>
internal sealed class OuterSample(IAnalysis analysis, int formulas)
{
    private readonly int dimension = analysis.Space.Axes.Count;
    private readonly double width = 1 + 1.8 / Math.Sqrt(Math.Max(analysis.Space.Axes.Count, 1));
    private readonly Replicates replicates = new(analysis.Space.Axes.Count, analysis.Options.Seed);
    private readonly double[][] columns = [.. Enumerable.Range(0, formulas).Select(_ => Array.Empty<double>())];
    private double[] weights = [];

    public int Count => weights.Length;

    public void Grow(int count)
    {
        var first = Count;
        Array.Resize(ref weights, count);
        for (var i = 0; i < columns.Length; i++)
        {
            Array.Resize(ref columns[i], count);
        }

        analysis.Evaluate(count - first, block => Place(block, first + block.Start), block =>
        {
            for (var i = 0; i < columns.Length; i++)
            {
                block.Margins(i).CopyTo(columns[i].AsSpan(first + block.Start));
            }
        });
    }

    /// <summary>A formula's values and weights, over the samples that meet a condition, of one replicate or of all.</summary>
    public IEnumerable<(double Value, double Weight)> Of(int formula, int? condition, int? replicate)
    {
        for (var sample = replicate ?? 0; sample < Count; sample += replicate is null ? 1 : Replicates.Count)
        {
            if (condition is not { } margin || !(columns[margin][sample] > 0))
            {
                yield return (columns[formula][sample], weights[sample]);
            }
        }
    }

    private void Place(IBlock block, long first)
    {
        for (var row = 0; row < block.Count; row++)
        {
            var (index, replicate) = long.DivRem(first + row, Replicates.Count);
            var square = 0.0;
            for (var axis = 0; axis < dimension; axis++)
            {
                var u = (index % 2 == 0 ? 1 : width) * replicates.Normal(index / 2 * Replicates.Count + replicate, axis);
                block.Coordinates(axis)[row] = u;
                square += u * u;
            }

            weights[first + row] = 2 / (1 + Math.Exp(0.5 * square * (1 - 1 / (width * width)) - dimension * Math.Log(width)));
        }
    }
}
