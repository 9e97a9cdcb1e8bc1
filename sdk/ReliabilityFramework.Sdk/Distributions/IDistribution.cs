namespace ReliabilityFramework.Sdk;

/// <summary>
/// The distribution of one variable. The engine adds truncation, correlation and conditional parameters.
/// Compute each tail from its own side: one minus a probability loses everything below 1e-16.
/// </summary>
public interface IDistribution
{
    /// <summary>Whether some single values have a probability of their own. Methods that follow gradients solve for each value apart.</summary>
    bool IsDiscrete => false;

    /// <summary>For a mixture: the distributions from which it is drawn, each with its probability. Solvers then lose no rare one.</summary>
    IReadOnlyList<(double Probability, IDistribution Distribution)> MixtureParts => [];

    /// <summary>The probability density; zero for a purely discrete variable.</summary>
    /// <param name="x">Any value, inside the distribution's range or not.</param>
    double Density(double x);

    /// <summary>P(X ≤ x).</summary>
    /// <param name="x">Any value, inside the distribution's range or not.</param>
    double Cdf(double x);

    /// <summary>P(X &gt; x).</summary>
    /// <param name="x">Any value, inside the distribution's range or not.</param>
    double Survival(double x);

    /// <summary>The least x with P(X ≤ x) ≥ p.</summary>
    /// <param name="p">A probability of the lower tail, from 0 to one half.</param>
    double LowerQuantile(double p);

    /// <summary>The least x with P(X &gt; x) ≤ q.</summary>
    /// <param name="q">A probability of the upper tail, from 0 to one half.</param>
    double UpperQuantile(double q);

    /// <summary>The member of the same family that has these moments, for sensitivities.</summary>
    /// <param name="mean">A mean close to this distribution's.</param>
    /// <param name="std">A standard deviation close to this distribution's.</param>
    /// <returns>That distribution, or null if shifting and stretching this one is what a change of its moments means.</returns>
    IDistribution? WithMoments(double mean, double std) => null;

    /// <summary>A fast form of x = F⁻¹(Φ(z)). Without one, the engine calls the quantiles value by value.</summary>
    /// <param name="z">Standard normal values.</param>
    /// <param name="x">Receives the variable's values.</param>
    /// <returns>False if the distribution has no fast form.</returns>
    bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x) => false;
}
