namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

[Extension("slurm", "Submits the runs to Slurm as job arrays. The results folder must be on a file system that the nodes share.")]
internal sealed class SlurmRunner : IJobRunner
{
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

    [Input("Seconds that a file may take to show on another machine, after which its run counts as lost", Minimum = 0, Maximum = 1e6)]
    public double FileDelay { get; set; } = 90;

    [Input("Further options for sbatch, such as \"--account=wing\" or \"--mem=8G\"")]
    public IReadOnlyList<string> Options { get; set; } = [];

    public int? Width => Throttle is { } tasks ? (int)Math.Min((long)tasks * RunsPerTask, int.MaxValue) : null;

    private IReadOnlyList<string> AllOptions =>
    [
        $"--cpus-per-task={Cores}",
        .. Partition is null ? [] : new[] { $"--partition={Partition}" },
        .. TimeLimit is { } seconds ? [$"--time={Math.Ceiling(seconds / 60)}"] : Array.Empty<string>(),
        .. Options,
    ];

    public async Task RunAsync(IJobQueue queue, CancellationToken cancellation)
    {
        var home = Path.Combine(queue.Folder, "slurm");
        var scheduler = new Scheduler(AllOptions);
        var submissions = Submission.Orphans(home);
        try
        {
            var submitter = new Submitter(this, scheduler, queue, home, submissions);
            var follower = new Follower(scheduler, queue, TimeSpan.FromSeconds(FileDelay));
            while (true)
            {
                while (queue.Take() is { } job)
                {
                    submitter.Jobs.AddRange(submissions.Exists(submission => submission.TryAdopt(job)) ? [] : [job]);
                }

                cancellation.ThrowIfCancellationRequested();
                await submitter.SubmitAsync(cancellation);
                var active = submissions.FindAll(submission => submission.IsActive);
                if (active.Count == 0 && submitter.Jobs.Count == 0)
                {
                    return;
                }

                submitter.Jobs.AddRange(await follower.FollowAsync(active, cancellation));
            }
        }
        finally
        {
            submissions.FindAll(submission => submission.IsAccepted).ForEach(submission => submission.Leave(queue));
            await Task.WhenAll(submissions.Where(submission => submission.Waiting.Count > 0).Select(scheduler.CancelAsync));
            submissions.ForEach(submission => submission.Dispose());
        }
    }
}
