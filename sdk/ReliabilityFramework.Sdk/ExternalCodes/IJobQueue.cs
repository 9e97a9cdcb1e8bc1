namespace ReliabilityFramework.Sdk;

/// <summary>The jobs of one batch. Any thread may call its members.</summary>
public interface IJobQueue
{
    /// <summary>The number of this machine's cores that the user allows.</summary>
    int Threads { get; }

    /// <summary>A folder that outlasts the host, in which a runner may keep notes of jobs under way. It may not exist yet.</summary>
    string Folder { get; }

    /// <summary>
    /// Whether jobs are still to come. A retry waits, so this may hold while <see cref="Take"/> gives null. A runner that ends meanwhile
    /// is started again.
    /// </summary>
    bool HasMore => false;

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

    /// <summary>Reports a command's exit code that it does not accept. The code tells a kill from the model's own failure.</summary>
    /// <param name="job">The job.</param>
    /// <param name="reason">What happened, for the user.</param>
    /// <param name="exitCode">The code, which for a signal is 128 and its number.</param>
    void Fail(Job job, string reason, int exitCode) => Fail(job, reason);

    /// <summary>Reports a job that was cancelled or lost through no fault of its own. It fails for now, and the next study makes it again.</summary>
    /// <param name="job">The job.</param>
    /// <param name="reason">What happened, for the user.</param>
    void Lose(Job job, string reason);

    /// <summary>Reports a job that its machine cut short, as by pre-emption. It comes again, and is never stored as a failure.</summary>
    /// <param name="job">The job.</param>
    /// <param name="reason">What happened, for the user.</param>
    void Postpone(Job job, string reason) => Lose(job, reason);

    /// <summary>Tells the user why jobs are held up.</summary>
    /// <param name="reason">A sentence.</param>
    void Tell(string reason)
    {
    }

    /// <summary>After a cancellation, asks whether a job that needs no host may go on, for a later one to pick up by its key.</summary>
    /// <param name="job">The job.</param>
    /// <returns>True if it may, and its folder stays. Otherwise the runner must end it.</returns>
    bool TryLeave(Job job) => false;
}
