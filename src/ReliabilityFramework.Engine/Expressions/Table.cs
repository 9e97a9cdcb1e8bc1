using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Sheets;

namespace ReliabilityFramework.Engine.Expressions;

internal enum Scale
{
    Linear,
    Log,
}

/// <summary>What a table gives beyond its first and last point.</summary>
internal enum Outside
{
    Fail,
    Clamp,
    Extend,
}

/// <summary>An entry of the 'tables' section: points joined by straight lines, on linear or logarithmic axes.</summary>
internal sealed class Table : IValidatable
{
    [Input("The points, each [x, y]")]
    public IReadOnlyList<IReadOnlyList<double>>? Points { get; set; }

    [Input("A CSV file or Excel workbook that holds the points")]
    public FileInfo? File { get; set; }

    [Input("The heading of the file's column of x", Name = "x")]
    public string? X { get; set; }

    [Input("The heading of the file's column of y", Name = "y")]
    public string? Y { get; set; }

    [Input("The workbook's sheet")]
    public string? Sheet { get; set; }

    [Input("The file's decimal mark, where its numbers do not show it")]
    public DecimalMark? Decimal { get; set; }

    [Input("The scale of the x axis")]
    public Scale XScale { get; set; }

    [Input("The scale of the y axis")]
    public Scale YScale { get; set; }

    [Input("What the table gives beyond its ends")]
    public Outside Outside { get; set; }

    public void Validate(IMistakes mistakes)
    {
        var usesFile = File is not null || X is not null || Y is not null || Sheet is not null || Decimal is not null;
        if (Points is null ? File is null || X is null || Y is null : usesFile)
        {
            mistakes.Add("a table needs either 'points', or a 'file' with the headings 'x' and 'y' of two columns.");
        }

        if (Points?.Any(point => point.Count != 2) == true)
        {
            mistakes.Add("each point must be [x, y].", nameof(Points));
        }
    }

    /// <summary>The table as a function, or null after reporting what is wrong with its points.</summary>
    public Operation? ToFunction(string name, Location location, IReadOnlyList<NumberRow> points, Diagnostics diagnostics)
    {
        if (!Check(location, points, diagnostics))
        {
            return null;
        }

        var sorted = points.OrderBy(point => point.Values[0]).ToList();
        double[] x = [.. sorted.Select(point => point.Values[0])];
        double[] y = [.. sorted.Select(point => point.Values[1])];
        return new(name, 1, Kernel)
        {
            Domain = $"the table runs from {Wording.Number(x[0])} to {Wording.Number(x[^1])}"
                + (Outside == Outside.Fail ? ". Add points, or set its 'outside' to \"clamp\" or \"extend\"" : ""),
        };

        void Kernel(Operands arguments, Span<double> result)
        {
            var at = arguments[0];
            for (var i = 0; i < result.Length; i++)
            {
                result[i] = Interpolate(x, y, Outside == Outside.Clamp ? Math.Clamp(at[i], x[0], x[^1]) : at[i]);
            }
        }
    }

    private double Interpolate(double[] x, double[] y, double at)
    {
        var isInside = at >= x[0] && at <= x[^1];
        if (!isInside && Outside == Outside.Fail)
        {
            return double.NaN;
        }

        var left = Interpolation.Segment(x, at);
        var right = left + 1;
        if (at == x[right])
        {
            return y[right];
        }

        var fraction = XScale == Scale.Log ? Interpolation.LogFraction(x, left, at) : Interpolation.Fraction(x, left, at);
        return YScale == Scale.Log ? y[left] * Math.Exp(fraction * Math.Log(y[right] / y[left])) : y[left] + fraction * (y[right] - y[left]);
    }

    private bool Check(Location location, IReadOnlyList<NumberRow> points, Diagnostics diagnostics)
    {
        if (points.Count < 2)
        {
            diagnostics.Error(location, $"a table needs at least two points, and this has {points.Count}.");
            return false;
        }

        var errors = diagnostics.ErrorsReported;
        var direction = points[^1].Values[0] >= points[0].Values[0] ? 1 : -1;
        foreach (var (index, point) in points.Index())
        {
            var (x, y) = (point.Values[0], point.Values[1]);
            if (!double.IsFinite(x) || !double.IsFinite(y) || (XScale == Scale.Log && x <= 0) || (YScale == Scale.Log && y <= 0))
            {
                diagnostics.Error(point.Location, "a table's values must be finite, and above 0 on a logarithmic axis.");
            }
            else if (index > 0 && (x - points[index - 1].Values[0]) * direction <= 0)
            {
                diagnostics.Error(point.Location, $"x = {Wording.Number(x)} is repeated or out of order. A table's x must keep rising, or keep falling.");
            }
        }

        return diagnostics.ErrorsReported == errors;
    }
}
