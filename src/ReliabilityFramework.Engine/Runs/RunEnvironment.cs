using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>What the runs of external codes and costly models need from their surroundings.</summary>
internal record RunEnvironment(int Threads, RunFolders Folders, CancellationToken Cancellation)
{
    /// <summary>Where runs are remembered; null if they are not.</summary>
    public RunStore? Store { get; init; }

    public RunTally? Tally { get; init; }

    /// <summary>Called after each run, on any thread.</summary>
    public Action? RunEnded { get; init; }

    /// <summary>The words for a failure that the store has served.</summary>
    public string Recalled(RunRecord failed) =>
        $"{failed.Failure}\n  That was on {failed.Finished:yyyy-MM-dd HH:mm} UTC. {Folders.Names.RetryFailed} makes the failed runs again.";
}
