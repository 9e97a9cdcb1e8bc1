namespace ReliabilityFramework.Distributions.Continuous;

[Extension("beta", "Beta distribution between two limits, by alpha and beta, or by mean and std.")]
internal sealed class BetaDistribution : MomentDistribution
{
    private double a;
    private double b;

    [Input("First shape", Above = 0, Maximum = 1e12)]
    public double? Alpha { get; set; }

    [Input("Second shape", Above = 0, Maximum = 1e12)]
    public double? Beta { get; set; }

    [Input("The least value")]
    public double Lower { get; set; }

    [Input("The greatest value")]
    public double Upper { get; set; } = 1;

    private double Width => Upper - Lower;

    public override void Validate(IMistakes mistakes)
    {
        RequireOneForm(mistakes, Alpha, Beta, "'alpha' and 'beta'; or 'mean' and 'std'");
        if (Lower >= Upper)
        {
            mistakes.Add($"'lower' must be below 'upper', but they are {Lower} and {Upper}.", nameof(Lower));
        }
        else if (Mean <= Lower || Mean >= Upper)
        {
            mistakes.Add($"'mean' must lie between 'lower' and 'upper', which are {Lower} and {Upper}.", nameof(Mean));
        }
        else if (Moments is var (mean, std) && std * std >= (mean - Lower) * (Upper - mean))
        {
            mistakes.Add(
                $"with this mean and these limits, the standard deviation must be below {Math.Sqrt((mean - Lower) * (Upper - mean)):G6}.",
                nameof(Std));
        }
    }

    public override void Prepare()
    {
        (a, b) = (Alpha.GetValueOrDefault(), Beta.GetValueOrDefault());
        if (Moments is var (mean, std))
        {
            var sum = (mean - Lower) * (Upper - mean) / (std * std) - 1;
            (a, b) = (sum * (mean - Lower) / Width, sum * (Upper - mean) / Width);
        }
    }

    public override double Density(double x) => IncompleteBeta.Density(a, b, (x - Lower) / Width, (Upper - x) / Width) / Width;

    public override double Cdf(double x) => TailsAt(x).Lower;

    public override double Survival(double x) => TailsAt(x).Upper;

    public override double LowerQuantile(double p)
    {
        var (fromLower, fromUpper) = IncompleteBeta.LowerQuantile(a, b, p);
        return FromNearerLimit(fromLower, fromUpper);
    }

    public override double UpperQuantile(double q)
    {
        var (fromUpper, fromLower) = IncompleteBeta.LowerQuantile(b, a, q);
        return FromNearerLimit(fromLower, fromUpper);
    }

    private Tails TailsAt(double x) => IncompleteBeta.Tails(a, b, (x - Lower) / Width, (Upper - x) / Width);

    private double FromNearerLimit(double fromLower, double fromUpper) => fromLower < fromUpper ? Lower + Width * fromLower : Upper - Width * fromUpper;
}
