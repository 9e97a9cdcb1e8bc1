using ReliabilityFramework.Sdk;

namespace MyNamespace;

/// <summary>depth = rate · time^exponent. The engine adds the input 'time', and the outputs 'size' and 'life'.</summary>
[Extension("my-prefix-wear", "Wear depth, growing with a power of time.")]
public sealed class Wear : IDamageModel
{
    [Input("Depth after unit time", Minimum = 0)]
    public required double Rate { get; set; }

    [Input("Exponent of time", Above = 0)]
    public double Exponent { get; set; } = 0.5;

    [Input("Depth at failure", Above = 0)]
    public required double Limit { get; set; }

    public double SizeAt(double time) => Rate * Math.Pow(time, Exponent);

    // With no wear this is infinite, which is a result like any other.
    public double Life() => Math.Pow(Limit / Rate, 1 / Exponent);
}
