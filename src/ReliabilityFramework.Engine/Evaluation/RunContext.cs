using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>What evaluation needs from its surroundings.</summary>
internal sealed record RunContext(int Threads, RunFolders Folders, CancellationToken Cancellation)
{
    /// <summary>Called after each run of an external code.</summary>
    public Action? RunEnded { get; init; }
}
