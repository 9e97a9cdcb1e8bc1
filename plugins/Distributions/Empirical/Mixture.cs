namespace ReliabilityFramework.Distributions.Empirical;

[Extension("mixture", "A variable that is drawn from one of several distributions, each with its weight.")]
internal sealed class Mixture : IDistribution, IValidatable, IPreparable
{
    private double[] shares = [];

    [Input("The distributions")]
    public required IReadOnlyList<IDistribution> Components { get; set; }

    [Input("The probability of each; equal if absent", Minimum = 0, Maximum = 1)]
    public IReadOnlyList<double>? Weights { get; set; }

    public bool IsDiscrete => Components.Any(component => component.IsDiscrete);

    public IReadOnlyList<(double Probability, IDistribution Distribution)> MixtureParts =>
        [.. Components.Select((component, index) => (shares.ElementAtOrDefault(index), component))];

    public void Validate(IMistakes mistakes) => Shares.Validate(Weights, Components.Count, nameof(Weights), mistakes);

    public void Prepare()
    {
        shares = shares.Length == Components.Count ? shares : new double[Components.Count];
        Shares.Normalise(Weights, shares);
    }

    public double Density(double x) => Weighted(x, static (component, at) => component.Density(at));

    public double Cdf(double x) => Weighted(x, static (component, at) => component.Cdf(at));

    public double Survival(double x) => Weighted(x, static (component, at) => component.Survival(at));

    public double LowerQuantile(double p) =>
        Quantile(p, static (component, tail) => component.LowerQuantile(tail), static (wanted, x) => wanted.Mixture.Cdf(x) - wanted.Tail);

    public double UpperQuantile(double q) =>
        Quantile(q, static (component, tail) => component.UpperQuantile(tail), static (wanted, x) => wanted.Tail - wanted.Mixture.Survival(x));

    private double Weighted(double x, Func<IDistribution, double, double> function)
    {
        var sum = 0.0;
        for (var i = 0; i < shares.Length; i++)
        {
            sum += shares[i] * function(Components[i], x);
        }

        return sum;
    }

    /// <summary>The least x at which <paramref name="excess"/> reaches zero. It lies among the components' own quantiles.</summary>
    private double Quantile(double tail, Func<IDistribution, double, double> ofComponent, Func<(Mixture Mixture, double Tail), double, double> excess)
    {
        var (low, high) = (double.MaxValue, double.MinValue);
        for (var i = 0; i < shares.Length; i++)
        {
            var quantile = ofComponent(Components[i], tail);
            (low, high) = (Math.Min(low, quantile), Math.Max(high, quantile));
        }

        var wanted = (this, tail);
        if (excess(wanted, low) >= 0 || excess(wanted, high) < 0)
        {
            return excess(wanted, low) >= 0 ? low : high;
        }

        // The root is within a few doubles. Where it is a value with a probability of its own, it must be exact.
        var root = Roots.Find(excess, wanted, low, high);
        return IsDiscrete ? LeastDouble(excess, wanted, root) : root;
    }

    private static double LeastDouble(Func<(Mixture, double), double, double> excess, (Mixture, double) wanted, double near)
    {
        var x = Math.Abs(near) < 1e-290 ? 0 : near - 8 * (Math.BitIncrement(Math.Abs(near)) - Math.Abs(near));
        for (var step = 0; step < 32; step++, x = Math.BitIncrement(x))
        {
            if (excess(wanted, x) >= 0)
            {
                return x;
            }
        }

        return near;
    }
}
