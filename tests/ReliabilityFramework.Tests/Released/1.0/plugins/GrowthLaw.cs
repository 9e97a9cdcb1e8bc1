using ReliabilityFramework.Sdk;

[Extension("first-law", "A Paris law.")]
public sealed class Law : ICrackGrowthLaw
{
    [Input("Coefficient, length per cycle", Minimum = 0)] public required double C { get; set; }
    [Input("Exponent")] public double N { get; set; } = 3;

    public double Rate(in CrackTip tip) => tip.Size > 0 ? C * Math.Pow(tip.DeltaK, N) : 0;
}
