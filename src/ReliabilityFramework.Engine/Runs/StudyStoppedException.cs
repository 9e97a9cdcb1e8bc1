namespace ReliabilityFramework.Engine.Runs;

/// <summary>Ends an analysis whose external code cannot be run at all.</summary>
internal sealed class StudyStoppedException(string reason) : Exception(reason)
{
    public int FailedRuns { get; init; }

    /// <summary>The first failed run, by its row in the current block.</summary>
    public (int Row, string Reason)? FirstFailure { get; init; }
}
