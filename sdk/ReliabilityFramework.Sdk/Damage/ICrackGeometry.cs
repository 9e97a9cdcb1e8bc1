namespace ReliabilityFramework.Sdk;

/// <summary>The factor Y in K = Y · S · √(πa), with S the remote gross stress. It works with any <see cref="ICrackGrowthLaw"/>.</summary>
public interface ICrackGeometry
{
    /// <summary>The size at which no ligament is left. <see cref="Factor"/> is asked only for smaller sizes.</summary>
    double LargestSize => double.PositiveInfinity;

    /// <summary>The factor Y.</summary>
    /// <param name="size">The crack's size, a.</param>
    double Factor(double size);
}
