namespace ReliabilityFramework.Sdk;

/// <summary>A quantity that varies at random from place to place, such as a thickness or a modulus.</summary>
public interface IRandomField : IStochastic
{
    /// <summary>The present sample's value at a place.</summary>
    /// <param name="x">Its first coordinate.</param>
    /// <param name="y">Its second.</param>
    /// <param name="z">Its third.</param>
    double At(double x, double y, double z);
}
