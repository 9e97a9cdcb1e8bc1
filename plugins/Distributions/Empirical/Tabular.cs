namespace ReliabilityFramework.Distributions.Empirical;

/// <summary>The upper tail is kept as the lower tail of −X, so that its small probabilities are not rounded away.</summary>
[Extension("tabular", "A continuous variable, given by its cumulative or exceedance probability at points, with straight lines between.")]
internal sealed class Tabular : IDistribution, IValidatable, IPreparable
{
    private double[] values = [];
    private double[] below = [];
    private double[] mirrored = [];
    private double[] above = [];

    [Input("The values, rising")]
    public required IReadOnlyList<double> Values { get; set; }

    [Input("P(X ≤ value) at each, from 0 to 1", Name = "cdf", Minimum = 0, Maximum = 1)]
    public IReadOnlyList<double>? Cumulative { get; set; }

    [Input("P(X > value) at each, from 1 to 0, in place of cdf", Minimum = 0, Maximum = 1)]
    public IReadOnlyList<double>? Exceedance { get; set; }

    public void Validate(IMistakes mistakes)
    {
        var given = Cumulative ?? Exceedance;
        var input = Cumulative is null ? nameof(Exceedance) : nameof(Cumulative);
        var direction = Cumulative is null ? -1 : 1;
        if (given is null || (Cumulative is not null && Exceedance is not null))
        {
            mistakes.Add("this distribution takes either 'cdf' or 'exceedance'.");
        }
        else if (given.Count != Values.Count || given.Count < 2)
        {
            mistakes.Add($"there must be at least two values and one probability for each, but there are {Values.Count} and {given.Count}.", input);
        }
        else if ((given[^1] - given[0]) * direction < 1 || HasStep(given, direction, static step => step < 0))
        {
            mistakes.Add(direction > 0 ? "'cdf' must run from 0 to 1, and never fall." : "'exceedance' must run from 1 to 0, and never rise.", input);
        }

        if (HasStep(Values, 1, static step => step <= 0))
        {
            mistakes.Add("each of the 'values' must be above the one before.", nameof(Values));
        }
    }

    public void Prepare()
    {
        var count = Values.Count;
        if (values.Length != count)
        {
            (values, below, mirrored, above) = (new double[count], new double[count], new double[count], new double[count]);
        }

        for (var i = 0; i < count; i++)
        {
            var tails = Exceedance is null ? Tails.FromLower(Cumulative?[i] ?? 0) : Tails.FromUpper(Exceedance[i]);
            (values[i], below[i]) = (Values[i], tails.Lower);
            (mirrored[^(i + 1)], above[^(i + 1)]) = (-Values[i], tails.Upper);
        }
    }

    public double Density(double x)
    {
        if (x < values[0] || x > values[^1])
        {
            return 0;
        }

        var right = Math.Min(Interpolation.CountAtMost(values, x), values.Length - 1);
        var mass = below[right] < 0.5 ? below[right] - below[right - 1] : above[^right] - above[^(right + 1)];
        return mass / (values[right] - values[right - 1]);
    }

    public double Cdf(double x) => Interpolation.Clamped(values, below, x);

    public double Survival(double x) => Interpolation.Clamped(mirrored, above, -x);

    public double LowerQuantile(double p) => Interpolation.Clamped(below, values, p);

    public double UpperQuantile(double q) => -Interpolation.Clamped(above, mirrored, q);

    private static bool HasStep(IReadOnlyList<double> numbers, int direction, Func<double, bool> isWrong)
    {
        for (var i = 1; i < numbers.Count; i++)
        {
            if (isWrong((numbers[i] - numbers[i - 1]) * direction))
            {
                return true;
            }
        }

        return false;
    }
}
