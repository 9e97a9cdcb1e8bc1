namespace ReliabilityFramework.Solvers.Limits;

internal delegate void ReadValues(IBlock block, ReadOnlySpan<double> values);

/// <summary>Something that gives a value at points of standard normal space: the real chain, or a surrogate of it.</summary>
internal interface ISource
{
    int Dimension { get; }

    long Evaluations { get; }

    void Evaluate(int count, Action<IBlock> place, ReadValues read);
}

internal static class SourceExtensions
{
    /// <summary>The values at some points, as one batch.</summary>
    public static double[] At(this ISource source, params IReadOnlyList<double[]> points) =>
        source.ValuesOf(points.Count, Draws.Given(points));

    public static double[] ValuesOf(this ISource source, int count, Action<IBlock> place)
    {
        var values = new double[count];
        source.Evaluate(count, place, (block, found) => found.CopyTo(values.AsSpan(block.Start)));
        return values;
    }
}

/// <summary>The real chain: an event's margin, or a response.</summary>
/// <param name="analysis">The analysis.</param>
/// <param name="question">Its own question, or another form of that with the same axes.</param>
internal sealed class ChainSource(IAnalysis analysis, IQuestion question) : ISource
{
    public int Dimension { get; } = analysis.Space.Axes.Count;

    public long Evaluations => analysis.Evaluations;

    public void Evaluate(int count, Action<IBlock> place, ReadValues read) =>
        analysis.Evaluate(question, count, place, block => read(block, block.Values));
}

/// <summary>A function of the solver's own, which costs no evaluations.</summary>
internal sealed class FunctionSource(int dimension, Func<double[], double> function) : ISource
{
    private const int BlockSize = 256;

    public int Dimension => dimension;

    public long Evaluations { get; private set; }

    public void Evaluate(int count, Action<IBlock> place, ReadValues read)
    {
        var block = new Block(dimension);
        for (block.Start = 0; block.Start < count; block.Start += BlockSize)
        {
            block.Count = Math.Min(BlockSize, count - block.Start);
            place(block);
            for (var row = 0; row < block.Count; row++)
            {
                block.Results[row] = function(block.PointAt(row, dimension));
            }

            read(block, block.Values);
        }

        Evaluations += count;
    }

    private sealed class Block(int dimension) : IBlock
    {
        private readonly double[] coordinates = new double[dimension * BlockSize];

        public double[] Results { get; } = new double[BlockSize];

        public int Start { get; set; }

        public int Count { get; set; }

        public ReadOnlySpan<double> Values => Results.AsSpan(0, Count);

        public Span<double> Coordinates(int axis) => coordinates.AsSpan(axis * BlockSize, Count);

        public ReadOnlySpan<double> Margins(int node) => Values;

        public bool UseModel(int row, Action<Func<IModel>> use) => throw new InvalidOperationException("A solver's own function is no model.");
    }
}
