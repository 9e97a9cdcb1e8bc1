namespace ReliabilityFramework.Sdk;

/// <summary>The jobs of one batch. Any thread may call its members.</summary>
public interface IJobQueue
{
    /// <summary>The number of this machine's cores that the user allows.</summary>
    int Threads { get; }

    /// <summary>A folder that outlasts the host, in which a runner may keep notes of jobs under way. It may not exist yet.</summary>
    string Folder { get; }

    /// <summary>Prepares the next job's folder.</summary>
    /// <returns>The job, or null if none is left for now. A job that fails may come again as a retry.</returns>
    Job? Take();

    /// <summary>Reports that each of a job's commands ended with an exit code that it accepts.</summary>
    /// <param name="job">The job.</param>
    void Finish(Job job);

    /// <summary>Reports that a command did not start, had to be ended, or gave another exit code.</summary>
    /// <param name="job">The job.</param>
    /// <param name="reason">What happened, for the user.</param>
    void Fail(Job job, string reason);

    /// <summary>Reports a job that was cancelled or lost through no fault of its own. It fails for now, and the next study makes it again.</summary>
    /// <param name="job">The job.</param>
    /// <param name="reason">What happened, for the user.</param>
    void Lose(Job job, string reason);
}
