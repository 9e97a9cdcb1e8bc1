namespace ReliabilityFramework.Sdk;

/// <summary>The answer to one of an analysis's <c>probabilities</c>.</summary>
/// <param name="Probability">The cumulative probability, exactly as it was asked.</param>
/// <param name="Value">The response's value at that probability.</param>
public sealed record QuantileAnswer(double Probability, double Value);

/// <summary>The answer to one of an analysis's <c>levels</c>.</summary>
/// <param name="Level">The level, exactly as it was asked.</param>
/// <param name="Probability">P(response ≤ level).</param>
public sealed record LevelAnswer(double Level, double Probability)
{
    /// <summary>P(response &gt; level). Set it where it is small, because one minus a probability loses everything below 1e-16.</summary>
    public double Exceedance { get; init; } = 1 - Probability;

    /// <summary>A 95 % confidence interval of <see cref="Probability"/>.</summary>
    public Interval? Interval { get; init; }
}
