namespace ReliabilityFramework.Engine;

/// <summary>An external code cannot be run at all, or the run store cannot be used. In a run, this becomes a failed analysis.</summary>
public sealed class StudyStoppedException : Exception
{
    internal StudyStoppedException(string reason)
        : base(reason)
    {
    }

    internal int FailedRuns { get; init; }

    /// <summary>The first failed run, by its row in the current block.</summary>
    internal (int Row, string Reason)? FirstFailure { get; init; }
}
