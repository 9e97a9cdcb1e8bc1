using System.Diagnostics;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

[Extension("slurm", "Submits the runs to Slurm as job arrays. The results folder must be on a file system that the nodes share.")]
internal sealed class SlurmRunner : IJobRunner
{
    /// <summary>The controller is asked rarely, and the more rarely the longer a batch has lasted.</summary>
    private static readonly (double Least, double Most) QueryPause = (2, 60);

    [Input("The partition; the cluster's default if absent")]
    public string? Partition { get; set; }

    [Input("The cores of one task", Minimum = 1)]
    public int Cores { get; set; } = 1;

    [Input("How many runs one task makes, one after another; a task costs about a second, so raise this for short runs", Minimum = 1)]
    public int RunsPerTask { get; set; } = 1;

    [Input("Slurm's time limit for one task, in seconds, which it rounds up to minutes", Above = 0, Maximum = 1e9)]
    public double? TimeLimit { get; set; }

    [Input("The most tasks of an array that run at once, such as the number of licences", Minimum = 1)]
    public int? Throttle { get; set; }

    [Input("The most tasks in one array; at most the cluster's MaxArraySize", Minimum = 1)]
    public int ArraySize { get; set; } = 1000;

    [Input("Further options for sbatch, such as \"--account=wing\" or \"--mem=8G\"")]
    public IReadOnlyList<string> Options { get; set; } = [];

    public int? Width => Throttle is { } tasks ? (int)Math.Min((long)tasks * RunsPerTask, int.MaxValue) : null;

    private IEnumerable<string> AllOptions =>
    [
        $"--cpus-per-task={Cores}",
        .. Partition is null ? [] : new[] { $"--partition={Partition}" },
        .. TimeLimit is { } seconds ? [$"--time={Math.Ceiling(seconds / 60)}"] : Array.Empty<string>(),
        .. Options,
    ];

    public async Task RunAsync(IJobQueue queue, CancellationToken cancellation)
    {
        var home = Path.Combine(queue.Folder, "slurm");
        var submissions = Submission.Orphans(home);
        try
        {
            await FollowAsync(queue, home, submissions, cancellation);
        }
        finally
        {
            await Task.WhenAll(submissions.Where(submission => submission.Waiting.Count > 0).Select(Scheduler.CancelAsync));
            submissions.ForEach(submission => submission.Dispose());
        }
    }

    /// <summary>Settles the jobs of an array that Slurm is done with. A shared file system may show a status late, so it must say so twice.</summary>
    /// <returns>The jobs of an earlier host that never ran, and are to be submitted again.</returns>
    private static async Task<List<Job>> SettleLostAsync(Submission submission, IJobQueue queue, CancellationToken cancellation)
    {
        submission.TimesGone = await Scheduler.IsQueuedAsync(submission, cancellation) == false ? submission.TimesGone + 1 : 0;
        submission.ReportEnded(queue);
        var again = new List<Job>();
        foreach (var (job, folder) in submission.TimesGone >= 2 ? submission.Waiting.ToList() : [])
        {
            submission.Waiting.Remove((job, folder));
            JobFolder.Close(folder);
            if (folder == job.Run.Folder)
            {
                queue.Lose(job, $"Slurm ended the task before the run had ended. {submission.LastComplaint() ?? "Do the nodes share the results folder?"}");
            }
            else
            {
                again.Add(job);
            }
        }

        return again;
    }

    private async Task FollowAsync(IJobQueue queue, string home, List<Submission> submissions, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var nextQuery = QueryPause.Least;
        var fresh = new List<Job>();
        while (true)
        {
            while (queue.Take() is { } job)
            {
                fresh.AddRange(submissions.Exists(submission => submission.TryAdopt(job)) ? [] : [job]);
            }

            // The throttle is an array's, so with one there is one array at a time.
            cancellation.ThrowIfCancellationRequested();
            while (fresh.Count > 0 && (Throttle is null || submissions.TrueForAll(submission => submission.Waiting.Count == 0)))
            {
                var count = (int)Math.Min(fresh.Count, (long)ArraySize * RunsPerTask);
                submissions.Add(Submission.Create(home, fresh[..count], RunsPerTask));
                fresh.RemoveRange(0, count);
                await Scheduler.SubmitAsync(submissions[^1], AllOptions, Throttle);
            }

            var active = submissions.FindAll(submission => submission.Waiting.Count > 0);
            if (active.Count == 0)
            {
                return;
            }

            await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 50, 0.05, 5)), cancellation);
            active.ForEach(submission => submission.ReportEnded(queue));
            if (clock.Elapsed.TotalSeconds >= nextQuery)
            {
                foreach (var submission in active.Where(submission => submission.Waiting.Count > 0))
                {
                    fresh.AddRange(await SettleLostAsync(submission, queue, cancellation));
                }

                nextQuery = clock.Elapsed.TotalSeconds + Math.Clamp(clock.Elapsed.TotalSeconds / 5, QueryPause.Least, QueryPause.Most);
            }
        }
    }
}
