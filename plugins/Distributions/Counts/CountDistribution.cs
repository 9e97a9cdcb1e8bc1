namespace ReliabilityFramework.Distributions.Counts;

/// <summary>A distribution on 0, 1, 2, …, whose quantiles are found by search.</summary>
internal abstract class CountDistribution : IDistribution
{
    public bool IsDiscrete => true;

    protected abstract double Expected { get; }

    public double Density(double x) => 0;

    public double Cdf(double x) => TailsAt(x).Lower;

    public double Survival(double x) => TailsAt(x).Upper;

    public double LowerQuantile(double p) => LeastCount(p, static (tails, wanted) => tails.Lower >= wanted && tails.Lower > 0);

    public double UpperQuantile(double q) => LeastCount(q, static (tails, wanted) => tails.Upper <= wanted);

    /// <summary>P(X ≤ k) and P(X &gt; k), for a whole k from 0 up.</summary>
    protected abstract Tails TailsOfCount(double k);

    private Tails TailsAt(double x) => x < 0 ? new(0, 1) : double.IsPositiveInfinity(x) ? new(1, 0) : TailsOfCount(Math.Floor(x));

    /// <summary>Widens a bracket from the mean in doubling steps, and then halves it.</summary>
    private double LeastCount(double probability, Func<Tails, double, bool> isEnough)
    {
        var high = Math.Floor(Expected);
        var low = high - 1;
        for (var step = 1.0; !isEnough(TailsAt(high), probability) && double.IsFinite(high); step *= 2)
        {
            (low, high) = (high, high + step);
        }

        for (var step = 1.0; low >= 0 && isEnough(TailsAt(low), probability); step *= 2)
        {
            (low, high) = (Math.Max(low - step, -1), low);
        }

        while (high - low > 1 && double.IsFinite(high))
        {
            var middle = Math.Floor(0.5 * (low + high));
            (low, high) = isEnough(TailsAt(middle), probability) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
