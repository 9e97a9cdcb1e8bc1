using System.Runtime.InteropServices;

namespace ReliabilityFramework.Kernel;

/// <summary>Searches in rising values, and the lines between the points of a table.</summary>
internal static class Interpolation
{
    /// <summary>How many of some rising values, which may repeat, are at most x.</summary>
    public static int CountAtMost(ReadOnlySpan<double> rising, double x)
    {
        var low = 0;
        var high = rising.Length;
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            if (rising[middle] <= x)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>The first point of the segment that holds x; the end segment if x lies outside.</summary>
    public static int Segment(IReadOnlyList<double> xs, double x) =>
        Math.Max(0, Math.Min(CountAtMost(SpanOf(xs), x), xs.Count - 1) - 1);

    /// <summary>Straight between the points. The end segments are extended.</summary>
    public static double Linear(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double x)
    {
        var left = Segment(xs, x);
        return ys[left] + Fraction(xs, left, x) * (ys[left + 1] - ys[left]);
    }

    /// <summary>Straight between the points, and level beyond them. Where an x repeats, the last of its values holds.</summary>
    public static double Clamped(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double x)
    {
        if (x < xs[0] || xs.Count == 1)
        {
            return ys[0];
        }

        return x >= xs[^1] ? ys[^1] : Linear(xs, ys, x);
    }

    /// <summary>As <see cref="GeometricLerp"/> between the points. The end segments are extended.</summary>
    public static double Geometric(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double x)
    {
        var left = Segment(xs, x);
        return GeometricLerp(ys[left], ys[left + 1], Fraction(xs, left, x));
    }

    /// <summary>Straight in ln y where both ends are positive, and otherwise in y.</summary>
    public static double GeometricLerp(double from, double to, double fraction) =>
        from > 0 && to > 0 ? from * Math.Pow(to / from, fraction) : double.Lerp(from, to, fraction);

    /// <summary>The straight line through two points on logarithmic axes.</summary>
    public static double LogLog(double x0, double y0, double x1, double y1, double x) =>
        y0 * Math.Pow(y1 / y0, Math.Log(x / x0) / Math.Log(x1 / x0));

    /// <summary>How far x lies along a segment: 0 at its first point, and 1 at its second.</summary>
    public static double Fraction(IReadOnlyList<double> xs, int left, double x) => (x - xs[left]) / (xs[left + 1] - xs[left]);

    /// <summary>The same on a logarithmic axis.</summary>
    public static double LogFraction(IReadOnlyList<double> xs, int left, double x) =>
        Math.Log(x / xs[left]) / Math.Log(xs[left + 1] / xs[left]);

    private static ReadOnlySpan<double> SpanOf(IReadOnlyList<double> values) => values switch
    {
        double[] array => array,
        List<double> list => CollectionsMarshal.AsSpan(list),
        _ => values.ToArray(),
    };
}
