namespace ReliabilityFramework.Solvers.Sampling.Modes;

/// <summary>
/// One region of failure among many variables, by the mean of its failures. An error e in that centre multiplies the variance of
/// importance sampling by exp(|e|²), and the noise of hundreds of coordinates adds up, so what cannot be told from 0 is set to 0.
/// </summary>
internal sealed class Mode
{
    /// <summary>The failures of a region begin about this far before their mean, in standard deviations.</summary>
    private const double Depth = 1;

    private double[] mean;
    private double count;
    private double noise;
    private double variance = 1;

    /// <param name="mean">An estimate of the mean.</param>
    /// <param name="count">The number of independent failures that it is worth, beside later ones.</param>
    /// <param name="noise">The variance of the error in each of its coordinates.</param>
    public Mode(double[] mean, double count, double noise)
    {
        (this.mean, this.count, this.noise) = (mean, count, noise);
        Centre = Denoised(mean, noise);
        Distance = Centre.Norm();
    }

    public double[] Centre { get; private set; }

    public double Distance { get; private set; }

    /// <summary>The scatter of its failures about the centre, in each coordinate. Sums of skewed variables have more than 1.</summary>
    public double Deviation => Math.Sqrt(Math.Max(variance, 1));

    /// <summary>That of the half-space whose mean is the centre, which lies about 1 / β behind its plane.</summary>
    public double RoughProbability => StandardNormal.Cdf(1 / Math.Max(Distance, 1) - Distance);

    /// <summary>
    /// Large coordinates stay (the universal threshold of Donoho and Johnstone 1994). The others shrink together, by as much of their
    /// squares as is noise (James and Stein 1961), or vanish if that may be all of it.
    /// </summary>
    public static double[] Denoised(double[] mean, double noise)
    {
        const double LeastErrors = 4;
        var threshold = Math.Sqrt(2 * Math.Log(mean.Length) * noise);
        var small = Array.FindAll(mean, coordinate => Math.Abs(coordinate) <= threshold);
        var (found, expected) = (small.Dot(small), small.Length * noise);
        var isSignal = found > expected + LeastErrors * noise * Math.Sqrt(2 * small.Length);
        var factor = isSignal ? 1 - expected / found : 0;
        return Array.ConvertAll(mean, coordinate => Math.Abs(coordinate) > threshold ? coordinate : factor * coordinate);
    }

    /// <summary>How far a point lies beyond the place where this region begins; negative if it falls short.</summary>
    public double Beyond(double[] point) => Distance > Depth ? Centre.Dot(point) / Distance - (Distance - Depth) : double.NegativeInfinity;

    /// <summary>ln of this region's normal density at a point with this squared length, but for a constant.</summary>
    public double LogDensity(double[] point, double square) =>
        -0.5 * SquaredDistance(point, square) / Math.Max(variance, 1) - point.Length * Math.Log(Deviation);

    public double SquaredDistance(double[] point, double square) => square - 2 * Centre.Dot(point) + Distance * Distance;

    /// <summary>Takes in further failures.</summary>
    /// <param name="further">Their mean.</param>
    /// <param name="squaredDistance">Their mean squared distance from the present centre.</param>
    /// <param name="worth">The number of independent ones that they are worth.</param>
    public void Learn(double[] further, double squaredDistance, double worth)
    {
        // Every coordinate of a failure tells of the variance, so a few failures outweigh what was known.
        const double KnownVarianceWorth = 3;
        var shift = Math.Pow(further.DistanceTo(Centre), 2) * (1 - 1 / Math.Max(worth, 1));
        variance = (KnownVarianceWorth * variance + worth * (squaredDistance - shift) / mean.Length) / (KnownVarianceWorth + worth);
        var total = count + worth;
        mean = mean.Times(count / total).Plus(worth / total, further);
        noise = (count * count * noise + worth) / (total * total);
        count = total;
        Centre = Denoised(mean, noise);
        Distance = Centre.Norm();
    }
}
