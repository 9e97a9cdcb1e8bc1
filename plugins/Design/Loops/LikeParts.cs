namespace ReliabilityFramework.Design.Loops;

/// <summary>
/// Given a common normal w, parts with equally correlated margins are independent, each failing with Φ((−β + √ρ w) / √(1 − ρ))
/// (Dunnett and Sobel 1955). The binomial tail is then averaged over w.
/// </summary>
[Extension("like-parts", "The probability that some of several like parts fail: in series, in parallel, or k of n.")]
internal sealed class LikeParts : IModel, IValidatable
{
    /// <summary>The reach around the likeliest w, which is beyond what matters in either direction.</summary>
    private const double Reach = 7;

    [Input("The probability that one part fails", Minimum = 0, Maximum = 1)]
    public required double Each { get; set; }

    [Input("The number of parts", Minimum = 1)]
    public required int Count { get; set; }

    [Input("How many must fail: 1 in series, and all in parallel", Minimum = 1)]
    public int Failing { get; set; } = 1;

    [Input("The correlation of the parts' normal margins", Minimum = 0, Maximum = 1)]
    public double Correlation { get; set; }

    [Output("The probability that the system fails")]
    public double Probability { get; private set; }

    public void Validate(IMistakes mistakes)
    {
        if (Failing > Count)
        {
            mistakes.Add($"{Failing} of {Count} parts cannot fail.", nameof(Failing));
        }
    }

    public void Evaluate()
    {
        if (Correlation is 0 or 1 || Each is 0 or 1)
        {
            Probability = Correlation == 1 ? Each : AtLeast(Each, 1 - Each);
            return;
        }

        var z = StandardNormal.Quantile(Each);
        var likeliest = Math.Max(0, -z) * Math.Sqrt(Correlation) * Failing / (1 + (Failing - 1) * Correlation);
        Probability = Part(likeliest - Reach, likeliest) + Part(likeliest, likeliest + Reach);

        double Part(double from, double to) =>
            Quadrature.Integrate(static (state, w) => state.Parts.Given(state.Z, w), (Parts: this, Z: z), from, to, 1e-5).Value;
    }

    private double Given(double z, double w)
    {
        var shifted = (z + Math.Sqrt(Correlation) * w) / Math.Sqrt(1 - Correlation);
        return StandardNormal.Density(w) * AtLeast(StandardNormal.Cdf(shifted), Failing == Count ? 0 : StandardNormal.Cdf(-shifted));
    }

    private double AtLeast(double p, double q) => Failing == Count ? Math.Pow(p, Count) : IncompleteBeta.Tails(Failing, Count - Failing + 1, p, q).Lower;
}
