namespace ReliabilityFramework.Sdk;

/// <summary>Runs the commands of external codes: on this machine, or on a cluster.</summary>
public interface IJobRunner
{
    /// <summary>Takes jobs until none is left, and reports the end of each.</summary>
    /// <param name="queue">The jobs.</param>
    /// <param name="cancellation">Asks the runner to end every job that it started, and then to throw.</param>
    Task RunAsync(IJobQueue queue, CancellationToken cancellation);
}
