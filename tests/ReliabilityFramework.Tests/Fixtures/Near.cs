namespace ReliabilityFramework.Tests.Fixtures;

internal static class Near
{
    public static void Relative(double expected, double? actual, double tolerance) => Assert.True(
        actual is { } value && (value.Equals(expected) || Math.Abs(value - expected) <= tolerance * Math.Abs(expected) && double.IsFinite(expected)),
        $"Expected {expected:R} within a relative {tolerance}, but got {actual:R}.");

    public static void Absolute(double expected, double? actual, double tolerance) =>
        Assert.True(Math.Abs(expected - (actual ?? double.NaN)) <= tolerance, $"Expected {expected:R} within {tolerance}, but got {actual:R}.");

    /// <summary>Within four standard errors of a proportion.</summary>
    public static void Proportion(double expected, double? actual, long samples) =>
        Absolute(expected, actual, 4 * Math.Sqrt(expected * (1 - expected) / samples));
}
