using System.Diagnostics;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>Watches a batch's arrays, and reports each job when its files show, or when it is sure that they never will.</summary>
internal sealed class Follower(Scheduler scheduler, IJobQueue queue, TimeSpan fileDelay)
{
    /// <summary>The controller is asked rarely, and the more rarely the longer a batch has lasted.</summary>
    private static readonly (double Least, double Most) QueryPause = (2, 60);

    /// <summary>Files are looked at more often.</summary>
    private static readonly (double Least, double Most) LookPause = (0.05, 5);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly HashSet<string> told = [];
    private double nextQuery = QueryPause.Least;

    /// <summary>Waits a moment, and reports what has ended.</summary>
    /// <returns>The jobs of an earlier host that never ended, and are to be submitted again.</returns>
    public async Task<List<Job>> FollowAsync(List<Submission> active, CancellationToken cancellation)
    {
        await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 50, LookPause.Least, LookPause.Most)), cancellation);
        active.ForEach(ReportEnded);
        if (clock.Elapsed.TotalSeconds < nextQuery)
        {
            return [];
        }

        var known = await scheduler.TasksAsync(active.Where(submission => submission.IsActive), cancellation);
        nextQuery = clock.Elapsed.TotalSeconds + Math.Clamp(clock.Elapsed.TotalSeconds / 5, QueryPause.Least, QueryPause.Most);
        if (known is null)
        {
            TellOnce("Slurm's controller does not answer. The jobs are left to go on.");
            return [];
        }

        Explain([.. active.SelectMany(submission => known[submission.Name])]);
        return [.. active.SelectMany(submission => SettleLost(submission, known[submission.Name]))];
    }

    private void ReportEnded(Submission submission)
    {
        foreach (var entry in submission.Waiting.FindAll(entry => JobFolder.HasEnded(entry.Folder)))
        {
            entry.StatusSeen ??= clock.Elapsed;
            if (JobFolder.LateFile(entry.Folder) is not { } file)
            {
                submission.Waiting.Remove(entry);
                JobFolder.Report(entry.Job, entry.Folder, queue);
            }
            else if (clock.Elapsed - entry.StatusSeen > fileDelay)
            {
                submission.Close(entry);
                queue.Lose(entry.Job, $"the run has ended, but its file '{file}' does not show whole on this machine. Raise 'fileDelay'.");
            }
        }
    }

    private void Explain(List<SlurmTask> tasks)
    {
        if (tasks.Find(task => task.IsHopeless) is { } hopeless)
        {
            throw new InvalidOperationException(
                $"Slurm can never start the job ({hopeless.Reason}). Check 'cores', 'timeLimit', 'partition' and 'options'.");
        }

        // While some of the batch runs, it is no news that the rest waits.
        if (tasks.TrueForAll(task => task.IsPending || task.HasEnded) && tasks.Find(task => task.IsHeldUp) is { } heldUp)
        {
            TellOnce($"Slurm keeps them pending ({heldUp.Reason}).");
        }
    }

    /// <summary>Slurm must say twice that a task has ended, because one that it requeues shows so for a moment.</summary>
    private List<Job> SettleLost(Submission submission, IEnumerable<SlurmTask> tasks)
    {
        var byIndex = tasks.ToLookup(task => task.Index);
        var unfinished = submission.Waiting.CountBy(entry => entry.Task).ToDictionary();
        var again = new List<Job>();
        foreach (var entry in submission.Waiting.FindAll(entry => !JobFolder.HasEnded(entry.Folder)))
        {
            var task = byIndex[entry.Task].Concat(byIndex[null]).FirstOrDefault();
            if (task is { HasEnded: false })
            {
                entry.TaskEnd = null;
                continue;
            }

            if (entry.TaskEnd is not (var since, var first))
            {
                entry.TaskEnd = (clock.Elapsed, task);
                continue;
            }

            // A task that was cut short has written no status for its last run. Any other status may still be on its way.
            task ??= first;
            var isSure = task is { WasCutShort: true } && unfinished[entry.Task] == 1;
            if (!isSure && clock.Elapsed - since <= fileDelay)
            {
                TellOnce($"a task has ended, and its files are given {fileDelay.TotalSeconds} s to show.");
                continue;
            }

            submission.Close(entry);
            if (entry.Folder == entry.Job.Run.Folder)
            {
                ReportLost(submission, entry, task);
            }
            else
            {
                again.Add(entry.Job);
            }
        }

        return again;
    }

    private void ReportLost(Submission submission, SubmittedJob entry, SlurmTask? task)
    {
        var hint = task?.State is "COMPLETED" or "FAILED" ? "Do the nodes share the results folder? If it is slow, raise 'fileDelay'." : "";
        var state = task?.State ?? "it has no record of it";
        var reason = $"Slurm ended the task before the run had ended ({state}). {submission.LastComplaint(entry.Task) ?? hint}".TrimEnd();
        if (task is { WasDisplaced: true })
        {
            queue.Postpone(entry.Job, reason);
        }
        else
        {
            queue.Lose(entry.Job, reason);
        }
    }

    private void TellOnce(string reason)
    {
        if (told.Add(reason))
        {
            queue.Tell(reason);
        }
    }
}
