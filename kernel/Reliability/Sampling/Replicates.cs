namespace ReliabilityFramework.Kernel;

/// <summary>
/// The error of a sample whose points avoid each other, so that their count says nothing of it. The whole design is randomised
/// several times over, and the scatter of any figure between those replicates gives its error.
/// </summary>
internal static class Replicates
{
    public const int Count = 16;

    /// <summary>The half-width of a 95 % interval, in standard errors.</summary>
    public static double StudentT { get; } = Kernel.StudentT.Factor95(Count - 1);

    /// <summary>The standard error of the mean of a figure, which is given for each replicate.</summary>
    public static double StandardError(Func<int, double> figure)
    {
        double[] figures = [.. Enumerable.Range(0, Count).Select(figure)];

        // Offsets from the first keep the error of equal figures at exactly 0.
        var meanOffset = figures.Average(value => value - figures[0]);
        var variance = figures.Sum(value => Math.Pow(value - figures[0] - meanOffset, 2)) / (Count - 1);
        return Math.Sqrt(variance / Count);
    }
}

internal static class StudentT
{
    private const double BothTails = 0.05;

    /// <summary>The 97.5 % point of Student's t: the factor of a two-sided 95 % interval from an estimated variance.</summary>
    public static double Factor95(double degreesOfFreedom)
    {
        var degrees = Math.Clamp(degreesOfFreedom, 1, 1e5);
        var (x, complement) = IncompleteBeta.LowerQuantile(degrees / 2, 0.5, BothTails);
        return Math.Sqrt(degrees * complement / x);
    }
}
