namespace ReliabilityFramework.Design.Loops;

/// <summary>
/// Weighted values of some formulas. Every second point is spread wider, because the mean of a probability is often governed by a tail.
/// The weight is φ over the mixture's density, and so at most 2. Rare states are sampled more often, and weigh less.
/// </summary>
internal sealed class OuterSample
{
    private readonly IAnalysis analysis;
    private readonly IQuestion question;
    private readonly int dimension;
    private readonly NormalMixture mixture;
    private readonly ReplicatedSobol replicates;
    private readonly double[][] columns;
    private readonly FlattenedStates states;
    private double[] weights = [];

    public OuterSample(IAnalysis analysis, IQuestion question, int formulas)
    {
        this.analysis = analysis;
        this.question = question;
        dimension = question.Space.Axes.Count;
        mixture = PlainAndWide(dimension);
        columns = [.. Enumerable.Range(0, formulas).Select(_ => Array.Empty<double>())];
        states = new(question.Space);
        replicates = new(states.AreAny ? dimension + 1 : dimension, question.Options.Seed);
    }

    public int Count => weights.Length;

    /// <summary>Why a mean probability must be withheld for the rare states that no point is sure to have met, or null.</summary>
    public string? DoubtAbout(double probability) => states.DoubtAbout(probability);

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

    /// <summary>Each point of the sequence serves twice: plain, and wide.</summary>
    private static long PlaceInSequence(long sample) => sample / Replicates.Count / 2 * Replicates.Count + sample % Replicates.Count;

    private void Place(IBlock block, long first)
    {
        Span<int> chosen = stackalloc int[block.Count];
        for (var row = 0; row < block.Count; row++)
        {
            chosen[row] = (int)((first + row) / Replicates.Count % 2);
            for (var axis = 0; axis < dimension; axis++)
            {
                block.Coordinates(axis)[row] = replicates.Normal(PlaceInSequence(first + row), axis);
            }
        }

        mixture.Move(block, chosen);
        mixture.Weigh(block, weights.AsSpan((int)first));
        states.Apply(block, row => replicates.Normal(PlaceInSequence(first + row), dimension), weights.AsSpan((int)first));
    }
}
