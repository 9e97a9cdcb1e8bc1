using System.Collections.ObjectModel;

namespace ReliabilityFramework.Sdk;

/// <summary>Rows of numbers, which any output can print or plot.</summary>
/// <param name="Columns">The columns' names.</param>
/// <param name="Rows">The rows, each with one number for each column.</param>
public sealed record ResultTable(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<double>> Rows)
{
    /// <summary>A name for each row, where the rows stand for things such as events or variables.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>What it shows, in a few words. Without one, a report uses the table's name.</summary>
    public string? Caption { get; init; }

    /// <summary>How the table is best drawn.</summary>
    public PlotHint? Plot { get; init; }
}

/// <summary>How to draw a table.</summary>
/// <param name="Kind">The kind of figure.</param>
/// <param name="X">The column along the horizontal axis, or null for the rows' labels.</param>
/// <param name="Y">The column to draw.</param>
public sealed record PlotHint(PlotKind Kind, string? X, string Y)
{
    /// <summary>The column with the lower end of a band or an error bar.</summary>
    public string? Lower { get; init; }

    /// <summary>The column with its upper end.</summary>
    public string? Upper { get; init; }

    /// <summary>The columns whose values tell one curve from another.</summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    /// <summary>Further columns to draw as curves, such as limits.</summary>
    public IReadOnlyList<string> With { get; init; } = [];

    /// <summary>A column to draw as marks, such as measurements beside a fitted curve.</summary>
    public string? Marks { get; init; }

    /// <summary>Values of <see cref="X"/> to mark with a vertical line, such as a top speed, by their labels.</summary>
    public IReadOnlyDictionary<string, double> Verticals { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Whether the horizontal axis must be logarithmic.</summary>
    public bool IsLogarithmic { get; init; }
}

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

    /// <summary>For each row, a bar from its value to <see cref="PlotHint.Lower"/> and another to <see cref="PlotHint.Upper"/>.</summary>
    Tornado,

    /// <summary>For each row, a dot with its interval.</summary>
    Dots,

    /// <summary>A curve on Weibull's probability scale, ln(−ln(1 − p)).</summary>
    Weibull,

    /// <summary>Curves of small probabilities, on a logarithmic scale that shows the highest decades.</summary>
    Risk,
}
