namespace ReliabilityFramework.Distributions.Continuous;

[Extension("exponential", "Exponential distribution, by rate or by mean.")]
internal sealed class Exponential : IDistribution, IValidatable
{
    [Input("Rate, 1 / mean", Above = 0)]
    public double? Rate { get; set; }

    [Input("Mean", Above = 0)]
    public double? Mean { get; set; }

    private double Scale => Mean ?? 1 / Rate.GetValueOrDefault();

    public void Validate(IMistakes mistakes)
    {
        if ((Rate is null) == (Mean is null))
        {
            mistakes.Add("this distribution takes either 'rate' or 'mean'.");
        }
    }

    public double Density(double x) => x >= 0 ? Survival(x) / Scale : 0;

    public double Cdf(double x) => UnitExponential.Cdf(x / Scale);

    public double Survival(double x) => UnitExponential.Survival(x / Scale);

    public double LowerQuantile(double p) => Scale * UnitExponential.LowerQuantile(p);

    public double UpperQuantile(double q) => Scale * UnitExponential.UpperQuantile(q);

    [MethodImpl(Lanes.Kernel)]
    public bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        UnitExponential.FromStandardNormal(z, 1, x);
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            (Scale * Lanes.Load(x, i)).Store(x, i);
        }

        return true;
    }
}
