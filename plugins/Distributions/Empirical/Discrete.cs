namespace ReliabilityFramework.Distributions.Empirical;

[Extension("discrete", "A variable that takes one of a list of values.")]
internal sealed class Discrete : IDistribution, IValidatable, IPreparable
{
    /// <summary>A state is the difference of two cumulative probabilities, which keeps three digits down to this part of them.</summary>
    private const double LeastBetween = 1e-13;

    private double[] sorted = [];
    private double[] shares = [];

    // Index i holds the probability of the first i sorted values, and of the last i.
    private double[] ofFirst = [];
    private double[] ofLast = [];

    [Input("The values, in any order")]
    public required IReadOnlyList<double> Values { get; set; }

    [Input("The probability of each value; equal if absent", Minimum = 0, Maximum = 1)]
    public IReadOnlyList<double>? Probabilities { get; set; }

    public bool IsDiscrete => true;

    public void Validate(IMistakes mistakes)
    {
        Shares.Validate(Probabilities, Values.Count, nameof(Probabilities), mistakes);
        for (var i = 0; Probabilities?.Count == Values.Count && i < Values.Count; i++)
        {
            if (Probabilities[i] is > 0 and < LeastBetween && Probabilities[i] < LeastBetween * LesserSide(i, Probabilities))
            {
                mistakes.Warn(
                    $"the value {Values[i]} is so rare beside those on both sides of it that rounding may lose it. "
                        + "Give the rare case a variable or an event of its own.",
                    nameof(Probabilities));
            }
        }
    }

    public void Prepare()
    {
        var count = Values.Count;
        if (sorted.Length != count)
        {
            (sorted, shares, ofFirst, ofLast) = (new double[count], new double[count], new double[count + 1], new double[count + 1]);
        }

        for (var i = 0; i < count; i++)
        {
            sorted[i] = Values[i];
        }

        Shares.Normalise(Probabilities, shares);
        Array.Sort(sorted, shares);
        for (var i = 0; i < count; i++)
        {
            ofFirst[i + 1] = ofFirst[i] + shares[i];
            ofLast[i + 1] = ofLast[i] + shares[count - 1 - i];
        }
    }

    public double Density(double x) => 0;

    public double Cdf(double x) => ofFirst[Interpolation.CountAtMost(sorted, x)];

    public double Survival(double x) => ofLast[sorted.Length - Interpolation.CountAtMost(sorted, x)];

    public double LowerQuantile(double p) => sorted[Interpolation.CountAtMost(ofFirst, Math.Max(Math.BitDecrement(p), 0)) - 1];

    public double UpperQuantile(double q) => sorted[^Interpolation.CountAtMost(ofLast, q)];

    /// <summary>The lesser of the probabilities below and above a value.</summary>
    private double LesserSide(int index, IReadOnlyList<double> probabilities) => Math.Min(
        probabilities.Where((_, other) => Values[other] < Values[index]).Sum(),
        probabilities.Where((_, other) => Values[other] > Values[index]).Sum());
}
