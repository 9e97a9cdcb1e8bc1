namespace ReliabilityFramework.Sdk;

/// <summary>The factor Y in K = Y · S · √(πa), with S the remote gross stress. It suits any growth law. Only <see cref="Factor"/> is needed.</summary>
public interface ICrackGeometry
{
    /// <summary>The size at which no ligament is left. <see cref="Factor"/> is asked only for smaller sizes.</summary>
    double LargestSize => double.PositiveInfinity;

    /// <summary>The factor Y.</summary>
    /// <param name="size">The crack's size, a.</param>
    double Factor(double size);

    /// <summary>A fast form of <see cref="Factor"/>.</summary>
    /// <param name="sizes">Sizes of the crack.</param>
    /// <param name="factors">Receives Y at each.</param>
    void Factors(ReadOnlySpan<double> sizes, Span<double> factors)
    {
        for (var i = 0; i < factors.Length; i++)
        {
            factors[i] = Factor(sizes[i]);
        }
    }

    /// <summary>The part of the gross section that is left, for net-section yield.</summary>
    /// <param name="size">The crack's size.</param>
    double NetSection(double size) => 1;

    /// <summary>The next larger size at which Y has a corner or a narrow peak. The integration stops there, and so cannot step over it.</summary>
    /// <param name="size">The crack's size.</param>
    double NextKink(double size) => double.PositiveInfinity;

    /// <summary>Says why the formula should not be trusted at a size, in words that do not depend on the sample; or null.</summary>
    /// <param name="size">The crack's size.</param>
    string? OutOfRange(double size) => null;
}
