namespace ReliabilityFramework.Fitting.Methods;

/// <summary>The range in which one unit's value lies. A survivor's has no upper end.</summary>
internal readonly record struct Observation(double Low, double High)
{
    public bool IsExact => Low == High;

    public bool HasSurvived => double.IsPositiveInfinity(High);

    /// <summary>The finite end, or the middle.</summary>
    public double Typical => HasSurvived ? Low : double.IsFinite(Low) ? (Low + High) / 2 : High;
}
