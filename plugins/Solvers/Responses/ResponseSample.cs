using ReliabilityFramework.Solvers.Sampling;

namespace ReliabilityFramework.Solvers.Responses;

/// <summary>Equally likely values of a response. A failed evaluation counts towards whichever tail is asked for.</summary>
internal sealed class ResponseSample
{
    private const int Bins = 40;

    private readonly double[] sorted;
    private readonly int failed;

    public ResponseSample(IEnumerable<double> values)
    {
        // NaN sorts first.
        var all = values.ToArray();
        Array.Sort(all);
        failed = all.TakeWhile(double.IsNaN).Count();
        sorted = all[failed..];
    }

    public int Count => sorted.Length + failed;

    /// <summary>A plain sample that takes a modest part of the budget.</summary>
    public static ResponseSample Pilot(LimitFunction response)
    {
        var usual = response.IsCostly ? 100 : Math.Clamp(4_000_000 / Math.Max(response.Dimension, 1), 2_000, 200_000);
        var count = (int)Math.Clamp(response.Left / 5, 1, usual);
        return new(response.ValuesOf(count, Draws.Normal(response.Random.NextStream(), response.Dimension)));
    }

    public CdfPoint AtLevel(double level)
    {
        var below = CountAtMost(level);
        var isUpper = 2 * below > sorted.Length;
        return new(level, Tail(isUpper ? sorted.Length - below : below), isUpper);
    }

    public CdfPoint AtProbability(double probability)
    {
        var beyond = (int)(Math.Min(probability, 1 - probability) * sorted.Length);
        return CdfPoint.AtProbability(probability, Quantile(probability), Tail(beyond));
    }

    public RoughCdf ToRoughCdf()
    {
        var reach = -StandardNormal.Quantile(Math.Min(0.16, 10.0 / Count));
        var steps = (int)Math.Ceiling(reach);
        var points = Enumerable.Range(-steps, 2 * steps + 1).Select(step => step * reach / steps).Select(z => (z, Quantile(StandardNormal.Cdf(z))));
        var mean = sorted.DefaultIfEmpty(double.NaN).Average();
        var std = double.IsFinite(mean) ? Math.Sqrt(sorted.Sum(value => Math.Pow(value - mean, 2)) / (sorted.Length - 1)) : Math.Abs(mean);
        return new([.. points], Quantile(0.5))
        {
            Moments = double.IsNaN(std) ? [] : new() { ["mean"] = mean, ["std"] = std },
            Histogram = Histogram(),
            Sample = this,
        };
    }

    private double Quantile(double probability) => sorted.Length == 0 ? double.NaN : sorted[Math.Max(0, (int)Math.Ceiling(probability * sorted.Length) - 1)];

    private Estimate Tail(int beyond) => Proportion.Estimate(beyond + failed, failed, Count);

    private int CountAtMost(double level) => Interpolation.CountAtMost(sorted, level);

    /// <summary>Equal bins over the central 99.8 % of the finite values, so that one outlier does not squeeze the rest.</summary>
    private ResultTable? Histogram()
    {
        var (first, last) = (CountAtMost(double.NegativeInfinity), CountAtMost(double.MaxValue) - 1);
        var trimmed = (last - first) / 1000;
        if (last <= first || sorted[last - trimmed] <= sorted[first + trimmed])
        {
            return null;
        }

        var (from, to) = (Math.BitDecrement(sorted[first + trimmed]), sorted[last - trimmed]);
        var bins = Math.Min(Bins, (int)Math.Ceiling(Math.Sqrt(Count)));
        var width = (to - from) / bins;
        var rows = from bin in Enumerable.Range(0, bins)
                   let count = CountAtMost(bin == bins - 1 ? to : @from + (bin + 1) * width) - CountAtMost(@from + bin * width)
                   select new[] { @from + (bin + 0.5) * width, count, count / (width * Count) };
        return new(["value", "count", "density"], [.. rows]) { Plot = new(PlotKind.Histogram, "value", "density") };
    }
}
