namespace ReliabilityFramework.Inspection;

/// <summary>Checks of inputs that are points with rising x.</summary>
internal static class TableChecks
{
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
