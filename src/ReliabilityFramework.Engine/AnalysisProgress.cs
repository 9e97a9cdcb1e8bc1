namespace ReliabilityFramework.Engine;

/// <summary>How far a running analysis has come.</summary>
public sealed class AnalysisProgress
{
    internal AnalysisProgress(string analysis, long evaluations, long externalRuns, AnalysisResult? estimate, double? done) =>
        (Analysis, Evaluations, ExternalRuns, Estimate, Done) =
            (analysis, evaluations, externalRuns, estimate, done is { } part ? Math.Clamp(part, 0, 1) : null);

    /// <summary>The analysis's name.</summary>
    public string Analysis { get; }

    /// <summary>The points evaluated so far.</summary>
    public long Evaluations { get; }

    /// <summary>The runs of external codes that have ended so far.</summary>
    public long ExternalRuns { get; }

    /// <summary>The solver's best answer so far, if it has one. It must not be relied on.</summary>
    public AnalysisResult? Estimate { get; }

    /// <summary>The part of the work that is done, from 0 to 1, if that can be told.</summary>
    public double? Done { get; }
}
