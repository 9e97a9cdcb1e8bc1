namespace ReliabilityFramework.Sdk;

/// <summary>The jobs of one batch. Any thread may call its members.</summary>
public interface IJobQueue
{
    /// <summary>The number of this machine's cores that the user allows.</summary>
    int Threads { get; }

    /// <summary>Prepares the next job's folder.</summary>
    /// <returns>The job, or null if none is left.</returns>
    Job? Take();

    /// <summary>Reports that a job's program ran to its end.</summary>
    /// <param name="job">The job.</param>
    /// <param name="exitCode">The program's exit code.</param>
    void Finish(Job job, int exitCode);

    /// <summary>Reports that a job's program did not start, or had to be ended.</summary>
    /// <param name="job">The job.</param>
    /// <param name="reason">What happened, for the user.</param>
    void Fail(Job job, string reason);
}
