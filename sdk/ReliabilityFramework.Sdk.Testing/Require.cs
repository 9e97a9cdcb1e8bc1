namespace ReliabilityFramework.Sdk.Testing;

/// <summary>The assertions that the checks share.</summary>
internal static class Require
{
    /// <summary>A batch form may use other functions than the single one, and so round differently.</summary>
    public const double BatchTolerance = 1e-9;

    public static void That(bool holds, FormattableString complaint)
    {
        if (!holds)
        {
            throw new CheckFailedException(FormattableString.Invariant(complaint));
        }
    }

    /// <summary>NaN is close to nothing, and an infinity only to itself.</summary>
    public static bool AreClose(double a, double b) =>
        a == b || (double.IsFinite(a - b) && Math.Abs(a - b) <= BatchTolerance * Math.Max(Math.Abs(a), Math.Abs(b)));

    /// <summary>Values that rise in equal ratios. Their count is odd, so that a vector loop has a remainder.</summary>
    public static double[] Decades(double largest, int decades)
    {
        const int Steps = 100;
        return [.. Enumerable.Range(0, Steps + 1).Select(step => largest * Math.Pow(10, decades * (double)(step - Steps) / Steps))];
    }
}
