namespace ReliabilityFramework.Distributions.Empirical;

/// <summary>Searches in rising values, which may repeat.</summary>
internal static class Sorted
{
    public static int CountAtMost(ReadOnlySpan<double> values, double limit)
    {
        var (low, high) = (0, values.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = values[middle] <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The straight line between the two points around x, and the end values outside the points.</summary>
    public static double Interpolate(ReadOnlySpan<double> from, ReadOnlySpan<double> to, double x)
    {
        var right = CountAtMost(from, x);
        if (right == 0 || right == from.Length)
        {
            return right == 0 ? to[0] : to[^1];
        }

        var fraction = (x - from[right - 1]) / (from[right] - from[right - 1]);
        return to[right - 1] + fraction * (to[right] - to[right - 1]);
    }
}
