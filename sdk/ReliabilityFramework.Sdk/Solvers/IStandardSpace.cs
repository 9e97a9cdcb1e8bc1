namespace ReliabilityFramework.Sdk;

/// <summary>Independent standard normal coordinates: one for each variable and basic event that an analysis needs.</summary>
public interface IStandardSpace
{
    /// <summary>The axes, in an order that does not depend on the problem file's.</summary>
    IReadOnlyList<Axis> Axes { get; }

    /// <summary>The variables' physical values at a point. No model runs, unless a distribution's parameter names one.</summary>
    /// <param name="point">One coordinate for each axis.</param>
    IReadOnlyDictionary<string, double> ToPhysical(IReadOnlyList<double> point);

    /// <summary>Each axis's share of a gradient, squared, in the correlated normal variables. The shares sum to 1.</summary>
    /// <param name="gradient">A gradient in standard normal space, of any length but zero.</param>
    IReadOnlyDictionary<string, double> Importance(IReadOnlyList<double> gradient);
}

/// <summary>One axis of standard normal space.</summary>
/// <param name="Name">The variable or basic event that it drives.</param>
/// <param name="IsDiscrete">Whether that variable moves in steps, so that gradients mean nothing along this axis.</param>
public sealed record Axis(string Name, bool IsDiscrete);
