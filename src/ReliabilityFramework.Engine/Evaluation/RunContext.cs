using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>What evaluation needs from its surroundings.</summary>
internal sealed record RunContext(int Threads, RunFolders Folders, CancellationToken Cancellation)
{
    /// <summary>Where runs of external codes are remembered; null if they are not.</summary>
    public RunStore? Store { get; init; }

    /// <summary>How many evaluated points each analysis keeps.</summary>
    public int SamplesKept { get; init; }

    /// <summary>The results of the analyses that make models, so that each is solved once.</summary>
    public Dictionary<string, AnalysisResult> Fitted { get; init; } = [];

    /// <summary>Whether models that are lists of draws give way to their rough forms.</summary>
    public bool IsRough { get; init; }

    /// <summary>Called with the name of each such model that is used.</summary>
    public Action<string>? DrawsUsed { get; init; }

    /// <summary>Called after each run of an external code.</summary>
    public Action? RunEnded { get; init; }
}
