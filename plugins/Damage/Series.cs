namespace ReliabilityFramework.Damage;

/// <summary>Checks of, and searches in, the lists of numbers that tabular inputs are made of.</summary>
internal static class Series
{
    public static void RequireRising(IReadOnlyList<double> values, int leastCount, string input, IMistakes mistakes)
    {
        if (values.Count < leastCount)
        {
            mistakes.Add($"there must be at least {leastCount} of these, but there are {values.Count}.", input);
        }

        for (var i = 1; i < values.Count; i++)
        {
            if (values[i] <= values[i - 1])
            {
                mistakes.Add($"each of these must be above the one before, but number {i + 1} is {values[i]}, after {values[i - 1]}.", input);
                return;
            }
        }
    }

    public static void RequireCount(int count, int wanted, string ofWhat, string input, IMistakes mistakes)
    {
        if (count != wanted)
        {
            mistakes.Add($"there must be one of these for each of the {wanted} {ofWhat}, but there are {count}.", input);
        }
    }

    /// <summary>The first index of the segment of rising values that holds x; the end segment if x lies outside.</summary>
    public static int Segment(IReadOnlyList<double> values, double x)
    {
        var (low, high) = (0, values.Count - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = values[middle] <= x ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The straight line through two points on logarithmic axes.</summary>
    public static double LogLog(double x0, double y0, double x1, double y1, double x) => y0 * Math.Pow(y1 / y0, Math.Log(x / x0) / Math.Log(x1 / x0));
}
