namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>
/// Points for the mean of a probability that a far tail may govern, as a fragility's does. Every second point is plain. In the others, the
/// variables of one leaf, or of all, are spread wider. The weight is φ over the mixture's density (Veach and Guibas 1995), and so at most 2.
/// </summary>
internal sealed class WidenedDraws
{
    private static readonly double[] Widths = [1.5, 2.25, 3.4];

    private readonly IQuestion question;
    private readonly List<int[]> groups;

    public WidenedDraws(IQuestion question)
    {
        this.question = question;
        groups =
        [
            .. Enumerable.Range(0, question.Event?.Nodes.Count ?? 0)
                .Select(node => question.AxesOf(node).Where(axis => !question.Space.Axes[axis].IsEvent).ToArray())
                .DistinctBy(axes => string.Join(' ', axes)),
        ];
    }

    /// <summary>Fills a block of the round that starts at sample <paramref name="first"/>. A basic event's own coordinate is 0.</summary>
    public void Place(IBlock block, long first, Span<double> weights)
    {
        var stream = new RandomStream(question.Options.Seed);
        foreach (var (index, axis) in question.Space.Axes.Index())
        {
            block.Coordinates(index).Clear();
            stream.Split(index).Normal(first + block.Start, axis.IsEvent ? [] : block.Coordinates(index));
        }

        stream.Split(-1).Uniform(first + block.Start, weights);
        for (var row = 0; row < block.Count; row++)
        {
            var choice = (int)(weights[row] * groups.Count * Widths.Length);
            foreach (var axis in (first + block.Start + row) % 2 == 1 ? groups[choice / Widths.Length] : [])
            {
                block.Coordinates(axis)[row] *= Widths[choice % Widths.Length];
            }

            weights[row] = 2 / (1 + WidenedDensity(block, row));
        }
    }

    /// <summary>The mean density of the widened parts, over φ.</summary>
    private double WidenedDensity(IBlock block, int row)
    {
        var sum = 0.0;
        foreach (var group in groups)
        {
            var square = 0.0;
            foreach (var axis in group)
            {
                square += block.Coordinates(axis)[row] * block.Coordinates(axis)[row];
            }

            foreach (var width in Widths)
            {
                sum += Math.Exp(0.5 * square * (1 - 1 / (width * width)) - group.Length * Math.Log(width));
            }
        }

        return sum / (groups.Count * Widths.Length);
    }
}
