namespace ReliabilityFramework.Distributions.Continuous;

/// <summary>P(X &gt; x) = exp(−x² / 2σ²), with σ the scale.</summary>
[Extension("rayleigh", "Rayleigh distribution, by scale or by mean.")]
internal sealed class Rayleigh : IDistribution, IValidatable
{
    [Input("Scale, which is the mode", Above = 0)]
    public double? Scale { get; set; }

    [Input("Mean", Above = 0)]
    public double? Mean { get; set; }

    private double Sigma => Scale ?? Mean.GetValueOrDefault() / Math.Sqrt(Math.PI / 2);

    public void Validate(IMistakes mistakes)
    {
        if ((Scale is null) == (Mean is null))
        {
            mistakes.Add("this distribution takes either 'scale' or 'mean'.");
        }
    }

    public double Density(double x) => x > 0 && double.IsFinite(x) ? x / Sigma * Survival(x) / Sigma : 0;

    public double Cdf(double x) => UnitExponential.Cdf(ExponentialAt(x));

    public double Survival(double x) => UnitExponential.Survival(ExponentialAt(x));

    public double LowerQuantile(double p) => Sigma * Math.Sqrt(2 * UnitExponential.LowerQuantile(p));

    public double UpperQuantile(double q) => Sigma * Math.Sqrt(2 * UnitExponential.UpperQuantile(q));

    [MethodImpl(Lanes.Kernel)]
    public bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        UnitExponential.FromStandardNormal(z, 1, x);
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            (Sigma * Lanes.Sqrt(2 * Lanes.Load(x, i))).Store(x, i);
        }

        return true;
    }

    private double ExponentialAt(double x) => x > 0 ? 0.5 * Math.Pow(x / Sigma, 2) : 0;
}
