namespace ReliabilityFramework.Distributions.Continuous;

[Extension("normal", "Normal distribution, by mean and std.")]
internal sealed class Normal : MomentDistribution
{
    private double mean;
    private double std;

    public override void Validate(IMistakes mistakes) => RequireOneForm(mistakes, null, null, "'mean' and 'std'");

    public override void Prepare() => (mean, std) = Moments.GetValueOrDefault();

    public override double Density(double x) => StandardNormal.Density((x - mean) / std) / std;

    public override double Cdf(double x) => StandardNormal.Cdf((x - mean) / std);

    public override double Survival(double x) => StandardNormal.Cdf((mean - x) / std);

    public override double LowerQuantile(double p) => mean + std * StandardNormal.Quantile(p);

    public override double UpperQuantile(double q) => mean - std * StandardNormal.Quantile(q);

    [MethodImpl(Lanes.Kernel)]
    public override bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            (mean + std * Lanes.Load(z, i)).Store(x, i);
        }

        return true;
    }
}
