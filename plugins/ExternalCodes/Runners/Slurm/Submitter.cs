using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>
/// Hands jobs to Slurm as fast as it takes them. After a refusal it tries a smaller array or waits, and it gives up only when none of
/// the batch's arrays is left to be harmed by that.
/// </summary>
internal sealed partial class Submitter(
    SlurmRunner settings, Scheduler scheduler, IJobQueue queue, string home, List<Submission> submissions)
{
    /// <summary>The waits between them come to about five minutes.</summary>
    private const int TriesWhileBusy = 11;
    private const int TriesWhenUnexplained = 4;
    private const double LongestWaitSeconds = 60;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextTry;
    private int largest = settings.ArraySize;
    private int tasksAtOnce = settings.ArraySize;
    private int waits;
    private int tries;

    /// <summary>An array for which sbatch failed in such a way that Slurm may have it all the same.</summary>
    private Submission? inDoubt;

    /// <summary>The jobs that Slurm does not have yet.</summary>
    public List<Job> Jobs { get; } = [];

    private bool IsAnyRunning => submissions.Exists(submission => submission.IsActive);

    [GeneratedRegex(@"(Max|Grp)Submit|(?<!(QOS|Assoc)\w+[\s\S]*)job submit limit")]
    private static partial Regex SubmitLimit { get; }

    [GeneratedRegex(
        "timed out|unable to contact|temporarily|try again|zero bytes|connection|standby|communication|inactive or drain",
        RegexOptions.IgnoreCase)]
    private static partial Regex Busy { get; }

    [GeneratedRegex("invalid|unrecognized|not available|violates|denied|not permitted|can ?not be satisfied", RegexOptions.IgnoreCase)]
    private static partial Regex Mistake { get; }

    /// <summary>Submits what can be submitted now. The throttle is an array's, so with one there is one array at a time.</summary>
    public async Task SubmitAsync(CancellationToken cancellation)
    {
        while (Jobs.Count > 0 && clock.Elapsed >= nextTry && (settings.Throttle is null || !IsAnyRunning))
        {
            cancellation.ThrowIfCancellationRequested();
            if (inDoubt is not null)
            {
                await SettleDoubtAsync(inDoubt, cancellation);
                continue;
            }

            var count = (int)Math.Min(Jobs.Count, (long)tasksAtOnce * settings.RunsPerTask);
            var submission = Submission.Create(home, Jobs[..count], settings.RunsPerTask);
            submissions.Add(submission);
            if (await scheduler.SubmitAsync(submission, settings.Throttle, settings.FileDelay) is { } refusal)
            {
                await AnswerAsync(submission, refusal, cancellation);
            }
            else
            {
                Accept(submission);
            }
        }
    }

    private void Accept(Submission submission)
    {
        submission.IsAccepted = true;
        Jobs.RemoveRange(0, submission.Waiting.Count);
        tasksAtOnce = (int)Math.Min(2L * tasksAtOnce, largest);
        waits = 0;
        tries = 0;
    }

    private void Withdraw(Submission submission)
    {
        submissions.Remove(submission);
        submission.Dispose();
    }

    private async Task AnswerAsync(Submission submission, string refusal, CancellationToken cancellation)
    {
        var isOverLimit = SubmitLimit.IsMatch(refusal);
        var isTooLong = refusal.Contains("Invalid job array specification", StringComparison.Ordinal);
        if ((isOverLimit || isTooLong) && submission.Tasks > 1)
        {
            Withdraw(submission);
            tasksAtOnce = submission.Tasks / 2;
            largest = isTooLong ? tasksAtOnce : largest;
        }
        else if (isOverLimit)
        {
            // Room comes when a job ends, however long that takes. With no job at all, a limit of the user's own never clears.
            Withdraw(submission);
            var mayClear = refusal.Contains("GrpSubmit", StringComparison.Ordinal) || await scheduler.HasJobsAsync(cancellation);
            Wait(refusal, mayClear ? null : TriesWhileBusy);
        }
        else if (Mistake.IsMatch(refusal) && !Busy.IsMatch(refusal))
        {
            Withdraw(submission);
            Wait(refusal, mostTries: 1);
        }
        else
        {
            inDoubt = submission;
            Wait(refusal, Busy.IsMatch(refusal) ? TriesWhileBusy : TriesWhenUnexplained);
        }
    }

    /// <summary>A controller that answers too late has still queued the job, and a second one would run in the same folders.</summary>
    private async Task SettleDoubtAsync(Submission submission, CancellationToken cancellation)
    {
        if (await scheduler.TasksAsync([submission], cancellation) is not { } tasks)
        {
            Wait("its controller does not answer.", TriesWhileBusy);
            return;
        }

        inDoubt = null;
        if (tasks.Contains(submission.Name))
        {
            Accept(submission);
        }
        else
        {
            Withdraw(submission);
        }
    }

    private void Wait(string refusal, int? mostTries)
    {
        if (mostTries is not null && !IsAnyRunning && ++tries >= mostTries)
        {
            throw new InvalidOperationException($"Slurm refused the job: {refusal}");
        }

        var seconds = Math.Min(Math.Pow(2, waits++), LongestWaitSeconds);
        nextTry = clock.Elapsed + TimeSpan.FromSeconds(seconds);
        if (seconds < LongestWaitSeconds)
        {
            queue.Tell($"Slurm has not taken {Jobs.Count} of them, and is asked again in {seconds} s: {refusal.ReplaceLineEndings(" ")}");
        }
    }
}
