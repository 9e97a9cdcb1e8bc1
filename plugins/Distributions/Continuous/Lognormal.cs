namespace ReliabilityFramework.Distributions.Continuous;

/// <summary>X = location + exp(mu + sigma · Z). The mean, median and cov are those of X, with its location.</summary>
[Extension("lognormal", "Lognormal distribution, by mean and std, by median and cov, or by mu and sigma of its logarithm.")]
internal sealed class Lognormal : MomentDistribution
{
    private const string Forms = "'mean' and 'std'; or 'median' and 'cov'; or 'mu' and 'sigma'";

    private double mu;
    private double sigma;

    [Input("Median, in place of the mean")]
    public double? Median { get; set; }

    [Input("Mean of the logarithm", Name = "mu")]
    public double? Mu { get; set; }

    [Input("Standard deviation of the logarithm", Above = 0)]
    public double? Sigma { get; set; }

    [Input("The least value")]
    public double Location { get; set; }

    public override void Validate(IMistakes mistakes)
    {
        if (Median is null)
        {
            RequireOneForm(mistakes, Mu, Sigma, Forms);
            RequireMeanAbove(mistakes, Location);
        }
        else if (Mean is not null || Mu is not null || Sigma is not null || !HasOneScatter)
        {
            mistakes.Add($"this distribution takes {Forms}, and no more.");
        }
        else if (Median <= Location)
        {
            mistakes.Add($"'median' must be above {Location}, where this distribution's values start, but is {Median}.", nameof(Median));
        }
        else if (Median <= 0 && Cov is not null)
        {
            mistakes.Add("with a median of 0 or less, 'cov' does not fix the scatter. Give 'std'.", nameof(Cov));
        }
    }

    public override void Prepare()
    {
        if (Moments is var (mean, std))
        {
            sigma = SigmaOf(std / (mean - Location));
            mu = Math.Log(mean - Location) - 0.5 * sigma * sigma;
        }
        else if (Median is { } median)
        {
            mu = Math.Log(median - Location);
            sigma = Location == 0 && Cov is { } cov ? SigmaOf(cov) : Roots.Find(static (self, s) => self.ExcessScatter(s), this, 0, 20);
        }
        else
        {
            (mu, sigma) = (Mu.GetValueOrDefault(), Sigma.GetValueOrDefault());
        }
    }

    public override double Density(double x) => x > Location ? StandardNormal.Density(Standardised(x)) / (sigma * (x - Location)) : 0;

    public override double Cdf(double x) => StandardNormal.Cdf(Standardised(x));

    public override double Survival(double x) => StandardNormal.Cdf(-Standardised(x));

    public override double LowerQuantile(double p) => Location + Math.Exp(mu + sigma * StandardNormal.Quantile(p));

    public override double UpperQuantile(double q) => Location + Math.Exp(mu - sigma * StandardNormal.Quantile(q));

    public override bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        Lanes.Exp(z, x, sigma, mu);
        for (var i = 0; i < z.Length && Location != 0; i += Lanes.Count)
        {
            (Location + Lanes.Load(x, i)).Store(x, i);
        }

        return true;
    }

    private static double SigmaOf(double cov) => Math.Sqrt(Elementary.Log1p(cov * cov));

    private double Standardised(double x) => (Math.Log(Math.Max(x - Location, 0)) - mu) / sigma;

    /// <summary>The standard deviation that a trial sigma gives at the known median, less the one wanted.</summary>
    private double ExcessScatter(double trial)
    {
        var shiftedMean = Math.Exp(mu + 0.5 * trial * trial);
        var std = shiftedMean * Math.Sqrt(Elementary.Expm1(trial * trial));
        return std - (Std ?? Cov.GetValueOrDefault() * (Location + shiftedMean));
    }
}
