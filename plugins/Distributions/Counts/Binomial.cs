namespace ReliabilityFramework.Distributions.Counts;

[Extension("binomial", "Binomial distribution of the number of occurrences in independent trials.")]
internal sealed class Binomial : CountDistribution
{
    [Input("The number of trials", Minimum = 0, Maximum = 1e12)]
    public required long Trials { get; set; }

    [Input("The probability of an occurrence in one trial", Minimum = 0, Maximum = 1)]
    public required double Probability { get; set; }

    protected override double Expected => Trials * Probability;

    /// <summary>P(X &gt; k) = Iₚ(k + 1, n − k); Abramowitz and Stegun 26.5.24.</summary>
    protected override Tails TailsOfCount(double k)
    {
        var beta = k < Trials ? IncompleteBeta.Tails(k + 1, Trials - k, Probability, 1 - Probability) : new(0, 1);
        return new(beta.Upper, beta.Lower);
    }
}
