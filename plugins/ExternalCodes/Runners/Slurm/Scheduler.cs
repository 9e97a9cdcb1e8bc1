using CliWrap;
using CliWrap.Buffered;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>Slurm's commands. Arrays are known by name, and accounting is not needed.</summary>
internal static class Scheduler
{
    private static readonly string[] EndedStates =
        ["COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "BOOT_FAIL", "DEADLINE"];

    /// <summary>Slurm accepts such a job, and leaves it pending for ever.</summary>
    private static readonly string[] HopelessReasons = ["PartitionConfig", "PartitionNodeLimit", "PartitionTimeLimit", "BadConstraints", "InvalidAccount"];

    public static async Task SubmitAsync(Submission submission, IEnumerable<string> options, int? throttle)
    {
        // Slurm expands % in the whole path of a log. A task that started again would find its runs' folders used.
        string[] arguments =
        [
            .. options, $"--job-name={submission.Name}", $"--array=0-{submission.Tasks - 1}{(throttle is null ? "" : $"%{throttle}")}",
            $"--chdir={submission.Folder}", $"--output={Path.Combine(submission.Folder.Replace("%", "%%", StringComparison.Ordinal), "task-%a.log")}",
            "--no-requeue", Path.Combine(submission.Folder, "task.sh"),
        ];
        if (await CallAsync("sbatch", arguments, CancellationToken.None) is { IsSuccess: false } refusal)
        {
            throw new InvalidOperationException($"Slurm refused the job: {refusal.StandardError.Trim()}");
        }
    }

    /// <returns>Whether any task is still to run or running; null if the controller does not answer.</returns>
    public static async Task<bool?> IsQueuedAsync(Submission submission, CancellationToken cancellation)
    {
        var answer = await CallAsync("squeue", ["--noheader", "--all", "--states=all", $"--name={submission.Name}", "--format=%T|%r"], cancellation);
        var tasks = answer.StandardOutput.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Trim().Split('|')).ToList();
        return tasks.Find(task => task[0] == "PENDING" && HopelessReasons.Contains(task[^1])) is [.., var reason]
            ? throw new InvalidOperationException($"Slurm can never start the job ({reason}). Check 'cores', 'timeLimit' and 'partition'.")
            : answer.IsSuccess ? tasks.Exists(task => !EndedStates.Contains(task[0])) : null;
    }

    public static Task CancelAsync(Submission submission) => CallAsync("scancel", [$"--name={submission.Name}"], CancellationToken.None);

    private static Task<BufferedCommandResult> CallAsync(string program, string[] arguments, CancellationToken cancellation) =>
        Cli.Wrap(new Sdk.Command(program, []).Locate() ?? throw new InvalidOperationException($"'{program}' is not on the PATH. Start relia on the cluster."))
            .WithArguments(arguments)
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(cancellation);
}
