namespace ReliabilityFramework.Engine.Resources;

/// <summary>What passes between a study's external runs and the program that has opened it, while they go on.</summary>
internal sealed class JobLink
{
    private volatile bool leavesJobs;

    /// <summary>Is told why runs wait, on any thread.</summary>
    public Action<string>? Waiting { get; set; }

    /// <summary>Whether a cancellation leaves the jobs on a cluster to go on.</summary>
    public bool LeavesJobs
    {
        get => leavesJobs;
        set => leavesJobs = value;
    }
}
