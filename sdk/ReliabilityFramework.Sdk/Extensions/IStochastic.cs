namespace ReliabilityFramework.Sdk;

/// <summary>
/// For a model, or a part of one, that needs random numbers of its own, as a random process does. The engine gives each an axis of
/// standard normal space, so every solver works, and the seed fixes them. Never draw random numbers yourself.
/// </summary>
public interface IStochastic
{
    /// <summary>How many independent standard normal values a sample needs. It may depend only on constant inputs.</summary>
    int RandomCount { get; }

    /// <summary>Takes one sample's values. It is called after the inputs are set and validated.</summary>
    /// <param name="normals">The values.</param>
    void Draw(ReadOnlySpan<double> normals);
}
