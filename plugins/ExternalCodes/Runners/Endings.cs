namespace ReliabilityFramework.ExternalCodes.Runners;

internal static class Endings
{
    /// <summary>Why an exit code fails a run, or null.</summary>
    public static string? Fault(this Command command, int exitCode) =>
        command.ExitCodes.Contains(exitCode) ? null : $"'{Path.GetFileName(command.Program)}' ended with exit code {exitCode}.";

    public static void End(this IJobQueue queue, Job job, string? fault)
    {
        if (fault is null)
        {
            queue.Finish(job);
        }
        else
        {
            queue.Fail(job, fault);
        }
    }
}
