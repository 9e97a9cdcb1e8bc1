using ReliabilityFramework.Sdk;

[Extension("acme-law", "Walker law fitted to our coupons.")]
public sealed class AcmeLaw : ICrackGrowthLaw
{
    [Input("Coefficient, length per cycle", Minimum = 0)] public required double C { get; set; }
    [Input("Exponent")] public double N { get; set; } = 3;

    public double Rate(in CrackTip tip) => C * Math.Pow(tip.KMax * Math.Sqrt(1 - tip.R), N);
}

[Extension("acme-wear", "Wear depth, growing with the root of time.")]
public sealed class AcmeWear : IDamageModel
{
    [Input("Depth after unit time")] public required double Rate { get; set; }
    [Input("Depth at failure")] public required double Limit { get; set; }

    public double SizeAt(double time) => Rate * Math.Sqrt(time);
    public double Life() => Math.Pow(Limit / Rate, 2);
}
