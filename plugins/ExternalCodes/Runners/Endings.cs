namespace ReliabilityFramework.ExternalCodes.Runners;

/// <summary>Why a job failed, with the exit code if a command gave one.</summary>
internal sealed record Fault(string Reason, int? ExitCode = null);

internal static class Endings
{
    /// <summary>Why an exit code fails a run, or null.</summary>
    public static Fault? Fault(this Command command, int exitCode) => command.ExitCodes.Contains(exitCode)
        ? null
        : new($"'{Path.GetFileName(command.Program)}' ended with exit code {exitCode}.", exitCode);

    public static void End(this IJobQueue queue, Job job, Fault? fault)
    {
        if (fault is null)
        {
            queue.Finish(job);
        }
        else if (fault.ExitCode is { } code)
        {
            queue.Fail(job, fault.Reason, code);
        }
        else
        {
            queue.Fail(job, fault.Reason);
        }
    }
}
