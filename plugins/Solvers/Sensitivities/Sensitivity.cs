namespace ReliabilityFramework.Solvers.Sensitivities;

/// <summary>The derivatives of ln P by a variable's mean and standard deviation, with their standard errors if they are sampled.</summary>
internal readonly record struct Sensitivity(double ByMean, double ByStd, double MeanError = 0, double StdError = 0)
{
    /// <summary>This, with a multiple of an independent estimate added.</summary>
    public Sensitivity Plus(double factor, Sensitivity other) => new(
        ByMean + factor * other.ByMean,
        ByStd + factor * other.ByStd,
        double.Hypot(MeanError, factor * other.MeanError),
        double.Hypot(StdError, factor * other.StdError));
}
