namespace ReliabilityFramework.Damage;

/// <summary>Checks of the lists of numbers that tabular inputs are made of.</summary>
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
}
