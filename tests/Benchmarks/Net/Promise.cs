namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>How near to the truth a converged answer must be, by what the manual says of its solver.</summary>
/// <param name="Family">The solver's family.</param>
/// <param name="Cost">The model's cost, which decides whether 'auto' samples or learns a surrogate.</param>
/// <param name="IsFlat">Whether the limit state is a plane in standard normal space, in each discrete state.</param>
/// <param name="TargetCov">The 'targetCov' that a sampler was given, if any.</param>
internal sealed record Promise(Family Family, Cost Cost, bool IsFlat, double? TargetCov)
{
    private const double StandardErrors = 4;
    private const double ErrorsInInterval = 2 * 1.96;
    private const double DefaultCov = 0.02;
    private const double SamplerPart = 0.1;
    private const double IntegrationPart = 0.01;
    private const double SurrogatePart = 0.2;
    private const double FlatPart = 0.05;
    private const double CurvedFactor = 1.5;
    private const double WarnedFactor = 3;

    /// <param name="value">The answer.</param>
    /// <param name="interval">Its 95 % interval. Where a study hands on none, a sampler's error is the one that it was asked for.</param>
    /// <param name="result">The result that holds the answer, for its warnings.</param>
    public Claim About(double? value, Interval? interval, AnalysisResult result)
    {
        var answer = value ?? double.NaN;
        var isWarned = result.Warnings.Any(warning => warning.Contains("is curved", StringComparison.Ordinal));
        return Family switch
        {
            Family.Integration => Claim.Within(answer, IntegrationPart),
            Family.Surrogate => Claim.Within(answer, SurrogatePart),
            Family.Automatic when Cost == Cost.Costly && interval is null => Claim.Within(answer, SurrogatePart),
            Family.DesignPoint when IsFlat => Claim.Within(answer, FlatPart),
            Family.DesignPoint => Claim.WithinFactor(answer, isWarned ? WarnedFactor : CurvedFactor),
            _ => Sampled(answer, interval is { } known ? ErrorOf(known) : (TargetCov ?? DefaultCov) * answer),
        };
    }

    /// <summary>An outer loop's own sampling error comes on top of the inner solver's, which is the same in every sample.</summary>
    public Claim AboutOuterLoop(double? value, Interval? interval, AnalysisResult result)
    {
        var inner = About(value, null, result);
        var error = interval is { } known ? ErrorOf(known) : 0;
        var lower = inner.Value - double.Hypot(inner.Value - inner.Lower, StandardErrors * error);
        var upper = inner.Value + double.Hypot(inner.Upper - inner.Value, StandardErrors * error);
        return Claim.Within(inner.Value, SamplerPart).OrWithin(new(inner.Value, lower, upper));
    }

    private static double ErrorOf(Interval interval) => (interval.Upper - interval.Lower) / ErrorsInInterval;

    private static Claim Sampled(double value, double error) =>
        Claim.Within(value, SamplerPart).OrWithin(new(value, value - StandardErrors * error, value + StandardErrors * error));
}
