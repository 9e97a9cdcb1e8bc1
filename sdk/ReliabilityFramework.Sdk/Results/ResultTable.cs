namespace ReliabilityFramework.Sdk;

/// <summary>Rows of numbers, which any output can print or plot.</summary>
/// <param name="Columns">The columns' names.</param>
/// <param name="Rows">The rows, each with one number for each column.</param>
public sealed record ResultTable(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<double>> Rows)
{
    /// <summary>A name for each row, where the rows stand for things such as events or variables.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>How the table is best drawn.</summary>
    public PlotHint? Plot { get; init; }
}

/// <summary>How to draw a table.</summary>
/// <param name="Kind">The kind of figure.</param>
/// <param name="X">The column along the horizontal axis, or null for the rows' labels.</param>
/// <param name="Y">The column to draw.</param>
public sealed record PlotHint(PlotKind Kind, string? X, string Y);

/// <summary>A kind of figure.</summary>
public enum PlotKind
{
    /// <summary>A curve.</summary>
    Line,

    /// <summary>A bar for each row.</summary>
    Bars,

    /// <summary>A curve on a normal probability scale.</summary>
    Probability,

    /// <summary>Adjoining bars, each centred on its value.</summary>
    Histogram,
}
