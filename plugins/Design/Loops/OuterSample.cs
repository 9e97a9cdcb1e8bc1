namespace ReliabilityFramework.Design.Loops;

/// <summary>
/// Weighted values of some formulas. Every second point is spread wider, because the mean of a probability is often governed by a tail.
/// The weight is φ over the mixture's density, and so at most 2.
/// </summary>
internal sealed class OuterSample(IAnalysis analysis, IQuestion question, int formulas)
{
    private readonly int dimension = question.Space.Axes.Count;
    private readonly NormalMixture mixture = PlainAndWide(question.Space.Axes.Count);
    private readonly ReplicatedSobol replicates = new(question.Space.Axes.Count, question.Options.Seed);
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

        analysis.Evaluate(question, count - first, block => Place(block, first + block.Start), block =>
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

    /// <summary>With more variables, less widening keeps the wide half's weights of use.</summary>
    private static NormalMixture PlainAndWide(int dimension)
    {
        var width = 1 + 1.8 / Math.Sqrt(Math.Max(dimension, 1));
        return new(dimension, [new(new double[dimension], 1, 0.5), new(new double[dimension], width, 0.5)]);
    }

    private void Place(IBlock block, long first)
    {
        Span<int> chosen = stackalloc int[block.Count];
        for (var row = 0; row < block.Count; row++)
        {
            var (index, replicate) = long.DivRem(first + row, Replicates.Count);
            chosen[row] = (int)(index % 2);
            for (var axis = 0; axis < dimension; axis++)
            {
                block.Coordinates(axis)[row] = replicates.Normal(index / 2 * Replicates.Count + replicate, axis);
            }
        }

        mixture.Move(block, chosen);
        mixture.Weigh(block, weights.AsSpan((int)first));
    }
}
