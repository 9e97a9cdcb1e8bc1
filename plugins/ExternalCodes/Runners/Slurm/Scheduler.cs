using System.Globalization;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>
/// Slurm's commands. An array is followed by its id, and by its name while the id is not known. The name is always checked too,
/// because ids are used again. Accounting is not needed.
/// </summary>
/// <param name="options">The options for sbatch.</param>
internal sealed partial class Scheduler(IReadOnlyList<string> options)
{
    /// <summary>Variables that begin so are filters, and would hide our jobs from these commands.</summary>
    private static readonly string[] Filters = ["SQUEUE_", "SCANCEL_"];

    /// <summary>Asks for a line for each task, with its array's name, its index, its state and the reason for that.</summary>
    private static readonly string[] EveryTask = ["--noheader", "--all", "--array", "--states=all", "--format=%j|%K|%T|%r"];

    /// <summary>Whether the user lets Slurm start a task again.</summary>
    public bool Requeues => options.LastOrDefault(option => option is "--requeue" or "--no-requeue") is { } chosen
        ? chosen == "--requeue"
        : Environment.GetEnvironmentVariable("SBATCH_REQUEUE") is not null;

    /// <summary>The clusters to which the user's options send a job; null for this one.</summary>
    private string? Clusters => ClustersOption.Matches(string.Join('\n', options)).LastOrDefault()?.Groups[1].Value
        ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");

    [GeneratedRegex(@"^(?:--clusters?[=\n]|-M\n?)(.+)$", RegexOptions.Multiline)]
    private static partial Regex ClustersOption { get; }

    /// <summary>A site's wrapper of sbatch may print more than this line.</summary>
    [GeneratedRegex(@"^(?:Submitted batch job )?([0-9]+)(?:(?:;| on cluster )(\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex Receipt { get; }

    /// <returns>What sbatch complained of; null if the array is accepted.</returns>
    public async Task<string?> SubmitAsync(Submission submission, int? throttle, double fileDelay)
    {
        // Slurm expands % in the whole path of a log.
        var log = Path.Combine(submission.Folder.Replace("%", "%%", StringComparison.Ordinal), "task-%a.log");
        var requeue = Requeues ? "requeue" : "no-requeue";
        string[] arguments =
        [
            .. options, "--parsable", $"--job-name={submission.Name}",
            $"--array=0-{submission.Tasks - 1}{(throttle is null ? "" : $"%{throttle}")}", $"--chdir={submission.Folder}",
            $"--output={log}", $"--{requeue}", Path.Combine(submission.Folder, "task.sh"), $"{Math.Ceiling(fileDelay)}", requeue,
        ];
        var answer = await CallAsync("sbatch", arguments, CancellationToken.None);
        if (!answer.IsSuccess)
        {
            return answer.StandardError.Trim() is [_, ..] complaint ? complaint : $"sbatch ended with exit code {answer.ExitCode}.";
        }

        if (Receipt.Matches(answer.StandardOutput).LastOrDefault()?.Groups is [_, var number, var cluster])
        {
            submission.Note(new(number.Value, cluster.Success ? cluster.Value : null));
        }

        return null;
    }

    /// <returns>The tasks that Slurm still knows, by their array's name; null if the controller does not answer.</returns>
    public async Task<ILookup<string, SlurmTask>?> TasksAsync(IEnumerable<Submission> submissions, CancellationToken cancellation)
    {
        var tasks = new List<SlurmTask>();
        foreach (var group in submissions.GroupBy(submission => (IsKnown: submission.Id is not null, Cluster: ClusterOf(submission))))
        {
            var chosen = group.Key.IsKnown
                ? $"--jobs={string.Join(',', group.Select(submission => submission.Id?.Number))}"
                : $"--name={string.Join(',', group.Select(submission => submission.Name))}";
            var answer = await CallAsync("squeue", [.. EveryTask, chosen, .. On(group.Key.Cluster)], cancellation);

            // That is how it says that it has forgotten a job.
            if (!answer.IsSuccess && !answer.StandardError.Contains("Invalid job id", StringComparison.Ordinal))
            {
                return null;
            }

            foreach (var line in answer.StandardOutput.Split('\n', StringSplitOptions.TrimEntries))
            {
                if (line.Split('|', 4) is [var name, var index, var state, var reason])
                {
                    tasks.Add(new(name, int.TryParse(index, CultureInfo.InvariantCulture, out var number) ? number : null, state, reason));
                }
            }
        }

        return tasks.ToLookup(task => task.Array);
    }

    /// <summary>Whether the user has any job, of whatever study, whose end would make room under a limit.</summary>
    public async Task<bool> HasJobsAsync(CancellationToken cancellation)
    {
        string[] arguments = ["--noheader", "--all", $"--user={Environment.UserName}", "--format=job %i", .. On(Clusters)];
        return (await CallAsync("squeue", arguments, cancellation)).StandardOutput.Contains("job ", StringComparison.Ordinal);
    }

    public Task CancelAsync(Submission submission)
    {
        string[] number = submission.Id is { } id ? [id.Number] : [];
        return CallAsync("scancel", [$"--name={submission.Name}", .. On(ClusterOf(submission)), .. number], CancellationToken.None);
    }

    private static string[] On(string? clusters) => clusters is null ? [] : [$"--clusters={clusters}"];

    private static Task<BufferedCommandResult> CallAsync(string program, string[] arguments, CancellationToken cancellation)
    {
        var path = new Sdk.Command(program, []).Locate()
            ?? throw new InvalidOperationException($"'{program}' is not on the PATH. Start relia on the cluster.");

        // What sbatch is given, the jobs inherit.
        var filters = Environment.GetEnvironmentVariables().Keys.OfType<string>()
            .Where(name => program != "sbatch" && Filters.Any(filter => name.StartsWith(filter, StringComparison.Ordinal)));
        return Cli.Wrap(path)
            .WithArguments(arguments)
            .WithEnvironmentVariables(filters.ToDictionary(name => name, string? (_) => null))
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(cancellation);
    }

    private string? ClusterOf(Submission submission) => submission.Id?.Cluster ?? Clusters;
}
