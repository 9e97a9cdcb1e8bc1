namespace ReliabilityFramework.Distributions.Counts;

[Extension("poisson", "Poisson distribution of a count, by its mean.")]
internal sealed class Poisson : CountDistribution
{
    [Input("The expected count", Minimum = 0, Maximum = 1e12)]
    public required double Mean { get; set; }

    protected override double Expected => Mean;

    /// <summary>P(X ≤ k) = Q(k + 1, mean); Abramowitz and Stegun 26.4.21.</summary>
    protected override Tails TailsOfCount(double k)
    {
        var gamma = IncompleteGamma.Tails(k + 1, Mean);
        return new(gamma.Upper, gamma.Lower);
    }
}
