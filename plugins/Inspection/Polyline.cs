namespace ReliabilityFramework.Inspection;

/// <summary>Points with rising x.</summary>
internal static class Polyline
{
    /// <summary>The first point of the segment that holds x, or of the nearest one.</summary>
    public static int Segment(IReadOnlyList<double> xs, double x)
    {
        var (low, high) = (0, xs.Count - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = xs[middle] <= x ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Linear in ln y where both ends are positive, and otherwise in y. The end segments are extended.</summary>
    public static double Geometric(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double x)
    {
        var i = Segment(xs, x);
        return Between(ys[i], ys[i + 1], (x - xs[i]) / (xs[i + 1] - xs[i]));
    }

    public static double Between(double from, double to, double part) => from > 0 && to > 0 ? from * Math.Pow(to / from, part) : double.Lerp(from, to, part);

    public static void Validate(IReadOnlyList<double> xs, IReadOnlyList<double> ys, string input, IMistakes mistakes)
    {
        if (xs.Count != ys.Count || xs.Count < 2)
        {
            mistakes.Add($"this table needs two lists of the same length, at least 2, but they have {xs.Count} and {ys.Count} entries.", input);
        }

        RequireRising(xs, input, mistakes);
    }

    public static void RequireRising(IReadOnlyList<double> xs, string input, IMistakes mistakes)
    {
        for (var i = 1; i < xs.Count; i++)
        {
            if (xs[i] <= xs[i - 1])
            {
                mistakes.Add($"'{input.ToLowerInvariant()}' must rise, but entry {i + 1}, {xs[i]}, follows {xs[i - 1]}. Put them in order.", input);
                return;
            }
        }
    }
}
