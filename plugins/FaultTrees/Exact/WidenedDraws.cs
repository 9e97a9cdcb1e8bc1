namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>
/// Points for the mean of a probability that a far tail may govern, as a fragility's does. Every second point is plain, so no weight
/// is above 2. In the others, the variables of one leaf, or of all, are spread wider.
/// </summary>
internal sealed class WidenedDraws
{
    private const int Plain = 0;
    private const double PlainShare = 0.5;

    private static readonly double[] Widths = [1.5, 2.25, 3.4];

    private readonly IQuestion question;
    private readonly NormalMixture mixture;

    public WidenedDraws(IQuestion question)
    {
        this.question = question;
        States = new(question.Space);
        var groups = Enumerable.Range(0, question.Event?.Nodes.Count ?? 0)
            .Select(node => question.AxesOf(node).Where(axis => !question.Space.Axes[axis].IsEvent).ToArray())
            .DistinctBy(axes => string.Join(' ', axes))
            .ToList();
        var share = (1 - PlainShare) / (groups.Count * Widths.Length);
        var widened = from axes in groups from width in Widths select NormalComponent.WideAlong(axes, width, share);
        mixture = new(question.Space.Axes.Count, [NormalComponent.WideAlong([], 1, PlainShare), .. widened]);
    }

    public FlattenedStates States { get; }

    /// <summary>Fills a block of the round that starts at sample <paramref name="first"/>. A basic event's own coordinate is 0.</summary>
    public void Place(IBlock block, long first, Span<double> weights)
    {
        var start = first + block.Start;
        var stream = new RandomStream(question.Options.Seed);
        foreach (var (index, axis) in question.Space.Axes.Index())
        {
            block.Coordinates(index).Clear();
            stream.Split(index).Normal(start, axis.IsEvent ? [] : block.Coordinates(index));
        }

        Span<double> uniforms = stackalloc double[block.Count];
        Span<int> chosen = stackalloc int[block.Count];
        stream.Split(-1).Uniform(start, uniforms);
        for (var row = 0; row < block.Count; row++)
        {
            chosen[row] = (start + row) % 2 == 0 ? Plain : 1 + (int)(uniforms[row] * (mixture.Size - 1));
        }

        mixture.Move(block, chosen);
        mixture.Weigh(block, weights);
        var choices = new double[States.AreAny ? block.Count : 0];
        stream.Split(-2).Normal(start, choices);
        States.Apply(block, row => choices[row], weights);
    }
}
