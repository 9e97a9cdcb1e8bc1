using ReliabilityFramework.Sdk;

namespace MyNamespace;

/// <summary>da/dN = C · (Kmax · √(1 − R))ⁿ, in the problem's units. It works with every geometry, spectrum and retardation model.</summary>
[Extension("my-prefix-law", "A Walker law with a fixed effect of the stress ratio.")]
public sealed class WalkerLaw : ICrackGrowthLaw
{
    [Input("Coefficient, length per cycle", Minimum = 0)]
    public required double C { get; set; }

    [Input("Exponent", Above = 0)]
    public double N { get; set; } = 3;

    public double Rate(in CrackTip tip) => C * Math.Pow(tip.KMax * Math.Sqrt(1 - tip.R), N);

    // The user gets one warning for each text, with a count.
    public string? OutOfRange(double stressRatio) => stressRatio is < 0 or > 0.7 ? "the law was fitted for stress ratios from 0 to 0.7" : null;
}
