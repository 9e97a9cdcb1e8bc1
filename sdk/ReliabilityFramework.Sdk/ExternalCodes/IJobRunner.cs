namespace ReliabilityFramework.Sdk;

/// <summary>Runs the commands of external codes: on this machine, or on a cluster.</summary>
public interface IJobRunner
{
    /// <summary>How many runs it can have going at once, where the user has said so. A solver may make its batches that wide.</summary>
    int? Width => null;

    /// <summary>Takes jobs until none is left, and reports the end of each.</summary>
    /// <param name="queue">The jobs.</param>
    /// <param name="cancellation">Asks the runner to end every job that it started, and then to throw.</param>
    Task RunAsync(IJobQueue queue, CancellationToken cancellation);
}
