namespace ReliabilityFramework.Sdk;

/// <summary>
/// A crack that grows in depth and along the surface at once. Its size is its depth a, and K = Y · S · √(πa) at both points.
/// <see cref="ICrackGeometry.LargestSize"/> is the thickness.
/// </summary>
public interface IPartThroughGeometry : ICrackGeometry
{
    /// <summary>The length c along the surface at the start, or null for a circular front.</summary>
    double? InitialHalfLength { get; }

    /// <summary>The length at which no ligament is left along the surface.</summary>
    double LargestHalfLength { get; }

    /// <summary>Y at the deepest point, and at the surface.</summary>
    /// <param name="depth">The depth a.</param>
    /// <param name="halfLength">The length c.</param>
    (double Deepest, double Surface) Factors(double depth, double halfLength);

    /// <summary>The part of the gross section that is left.</summary>
    /// <param name="depth">The depth a.</param>
    /// <param name="halfLength">The length c.</param>
    double NetSection(double depth, double halfLength) => 1;

    /// <summary>Says why the formula should not be trusted for a shape, in words that do not depend on the sample; or null.</summary>
    /// <param name="depth">The depth a.</param>
    /// <param name="halfLength">The length c.</param>
    string? OutOfRange(double depth, double halfLength) => null;

    /// <inheritdoc/>
    double ICrackGeometry.Factor(double size) => Factors(size, size).Deepest;
}
