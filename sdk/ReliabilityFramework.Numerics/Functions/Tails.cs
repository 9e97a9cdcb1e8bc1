namespace ReliabilityFramework.Numerics;

/// <summary>Both tails of a distribution at one value. The smaller one has full relative accuracy.</summary>
/// <param name="Lower">P(X ≤ x).</param>
/// <param name="Upper">P(X &gt; x).</param>
public readonly record struct Tails(double Lower, double Upper)
{
    /// <summary>The tails, from a lower one that is not close to 1.</summary>
    /// <param name="lower">P(X ≤ x).</param>
    public static Tails FromLower(double lower) => new(lower, 1 - lower);

    /// <summary>The tails, from an upper one that is not close to 1.</summary>
    /// <param name="upper">P(X &gt; x).</param>
    public static Tails FromUpper(double upper) => new(1 - upper, upper);
}
