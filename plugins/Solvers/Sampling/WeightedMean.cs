namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>A probability as the mean of independent contributions, most of them zero. They are added in the order of sampling.</summary>
internal sealed class WeightedMean
{
    // Contributions are kept in units of the first, so that the square of a tiny probability does not vanish.
    private double unit;
    private double sum;
    private double squares;
    private double unknown;
    private long failures;

    public long Samples { get; private set; }

    public SampleCount Count => new(Samples, failures, failures == 0 ? double.PositiveInfinity : Math.Sqrt(Math.Max(squares / (sum * sum) - 1.0 / Samples, 0)));

    public Estimate Estimate =>
        Estimate.Sampled(unit * sum / Samples, Count.Cov, StudentT.Factor95(failures - 1)) with { Unknown = Samples == 0 ? 0 : unknown / Samples };

    /// <summary>Adds one sample's contribution, and the part of it that is owed to failed evaluations.</summary>
    public void Add(double contribution, double unknownPart)
    {
        Samples++;
        if (!(contribution > 0))
        {
            return;
        }

        if (contribution > 1e50 * unit)
        {
            var ratio = unit / contribution;
            (unit, sum, squares) = (contribution, sum * ratio, squares * ratio * ratio);
        }

        failures++;
        sum += contribution / unit;
        squares += Math.Pow(contribution / unit, 2);
        unknown += unknownPart;
    }
}
