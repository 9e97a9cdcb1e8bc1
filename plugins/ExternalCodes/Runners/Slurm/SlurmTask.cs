using System.Text.RegularExpressions;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>An array's id, and its cluster if sbatch named one.</summary>
internal sealed record ArrayId(string Number, string? Cluster);

/// <summary>A line of squeue. With no <c>Index</c>, it stands for all the tasks of its array that have no line of their own.</summary>
internal sealed partial record SlurmTask(string Array, int? Index, string State, string Reason)
{
    public bool IsPending => State == "PENDING";

    /// <summary>Whether the cluster ended it for needs of its own, so that another try may well succeed.</summary>
    public bool WasDisplaced => State is "PREEMPTED" or "NODE_FAIL" or "BOOT_FAIL" or "OUT_OF_MEMORY";

    /// <summary>Whether it has ended before its script did.</summary>
    public bool WasCutShort => WasDisplaced || State is "FAILED" or "CANCELLED" or "TIMEOUT" or "DEADLINE";

    public bool HasEnded => WasCutShort || State == "COMPLETED";

    /// <summary>Slurm accepts such a job, and leaves it pending for ever.</summary>
    public bool IsHopeless => IsPending && HopelessReason.IsMatch(Reason);

    /// <summary>Whether it is pending for a reason that is news to the user, as the throttle is not.</summary>
    public bool IsHeldUp => IsPending && Reason is not ("None" or "JobArrayTaskLimit");

    /// <summary>A job breaks a limit for each job or node by itself. A limit for a user or group clears as other jobs end.</summary>
    [GeneratedRegex("""
        ^( Partition(Config|NodeLimit|TimeLimit) | BadConstraints | MaxMemPerLimit | Invalid(Account|QOS) | (Account|QOS)NotAllowed
         | DependencyNeverSatisfied | ReservationDeleted | (QOS|Assoc)Max\w*Per(Job|Node)\w* | QOSMin\w+ )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex HopelessReason { get; }
}
