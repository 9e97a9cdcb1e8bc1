namespace ReliabilityFramework.Sdk;

/// <summary>The probability of detection (POD) of an inspection method.</summary>
public interface IDetection
{
    /// <summary>The probability that damage is found.</summary>
    /// <param name="size">Its size, from 0 to infinity.</param>
    double Probability(double size);
}
