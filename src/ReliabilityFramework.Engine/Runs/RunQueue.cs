using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>How one row of a block ended: with outputs, with a failure, or with neither if an input had no value.</summary>
internal sealed record RunOutcome(IReadOnlyDictionary<string, double>? Outputs, string? Failure);

/// <summary>The queue from which a model's runner takes its jobs. A row that the store knows never becomes a job.</summary>
internal sealed class RunQueue(string model, WrappedCode code, RunEnvironment context) : IJobQueue
{
    /// <summary>If this many first runs all fail, the setup is at fault and not the samples.</summary>
    public const int TrialRuns = 10;

    /// <summary>Ctrl-C reaches the programs too, and they may die of it just before the host hears of it.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(2);

    // The runner calls from many threads, and there is one instance of the code.
    private readonly Lock gate = new();
    private readonly Dictionary<Job, Attempt> running = new(ReferenceEqualityComparer.Instance);
    private readonly Backlog waiting = new(code.Settings);
    private readonly List<RunRecord> failedInBatch = [];
    private RunOutcome[] outcomes = [];
    private Action? stopRunner;
    private StudyStoppedException? fatal;
    private bool hasRunnerAskedInVain;
    private string lastTrouble = "";
    private int runsStarted;
    private int failedTrials;

    public int Threads => context.Threads;

    public string Folder => context.Folders.Shared;

    public bool HaveTrialsFailed => failedTrials == TrialRuns;

    public bool HasMore
    {
        get
        {
            lock (gate)
            {
                return !IsOver && !waiting.IsEmpty;
            }
        }
    }

    private bool IsOver => HaveTrialsFailed || fatal is not null || context.Cancellation.IsCancellationRequested;

    public RunOutcome[] Run(int rows)
    {
        outcomes = [.. Enumerable.Repeat(new RunOutcome(null, null), rows)];
        failedInBatch.Clear();
        for (var row = 0; row < rows; row++)
        {
            waiting.Add(row);
        }

        RunJobs();
        UnlessFatal(code.Files.RequireUnedited);
        return fatal is null ? outcomes : throw fatal;
    }

    public Job? Take()
    {
        lock (gate)
        {
            Job? job = null;
            while (job is null && !IsOver && waiting.Take() is { } attempt)
            {
                UnlessFatal(() => job = Prepare(attempt));
            }

            hasRunnerAskedInVain |= job is null;
            return job;
        }
    }

    public void Finish(Job job) => End(job, new(null));

    public void Fail(Job job, string reason) => End(job, new(reason));

    public void Fail(Job job, string reason, int exitCode) => End(job, new(reason, ExitCode: exitCode));

    public void Lose(Job job, string reason) => End(job, new(reason, Blame.Loss));

    public void Postpone(Job job, string reason) => End(job, new(reason, Blame.Machine));

    public void Tell(string reason) => code.Link.Waiting?.Invoke($"The runs of '{model}' wait: {reason}");

    public bool TryLeave(Job job)
    {
        lock (gate)
        {
            return code.Link.LeavesJobs && context.Cancellation.IsCancellationRequested && job.Key is not null && running.Remove(job);
        }
    }

    private void RunJobs()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        stopRunner = () => stop.CancelAsync();
        try
        {
            // A runner may end when no job is to be had for now. It is started again when one is.
            do
            {
                hasRunnerAskedInVain = false;
                code.Settings.Runner?.RunAsync(this, stop.Token).GetAwaiter().GetResult();
                if (!IsOver && (running.Count > 0 || (HasMore && !hasRunnerAskedInVain)))
                {
                    throw new InvalidOperationException("it ended before its jobs did.");
                }
            }
            while (HasMore && !stop.Token.WaitHandle.WaitOne(waiting.Wait));
        }
        catch (Exception exception)
        {
            var cause = FullDisk.Caused(exception) ? FullDisk.Stop(Folder) : new($"The runner of '{model}' failed: {Wording.Reason(exception)}");
            fatal ??= IsOver ? null : cause;
        }
        finally
        {
            stopRunner = null;
            TidyUp();
        }
    }

    private Job? Prepare(Attempt attempt)
    {
        ExternalRun? run = null;
        try
        {
            if (!code.TryLoad(attempt.Row))
            {
                outcomes[attempt.Row] = new(null, code.Failure);
                return null;
            }

            attempt = attempt with { IsTrial = attempt.IsTrial ?? runsStarted++ < TrialRuns };
            run = context.Folders.Create(model);
            var (job, key) = code.Write(run, withKey: context.Store is not null);
            if (key is null || context.Store?.Find(key, code.Terms) is not { } known || known.Outputs.Values.Any(run.Kept.IsMissing))
            {
                running[job] = attempt with { Key = key };
                return job;
            }

            context.Tally?.Add(key, isNew: false);
            Settle(attempt, known.Failure is null ? new(known.Outputs, null) : new(null, context.Recalled(known)));
        }
        catch (Exception exception) when (RunVerdict.IsFailure(exception))
        {
            Settle(attempt, new(null, Wording.Reason(exception)));
        }

        if (run is not null)
        {
            RunFolders.Remove(run);
        }

        return null;
    }

    private void End(Job job, Ending ending)
    {
        lock (gate)
        {
            if (!context.Cancellation.IsCancellationRequested && running.TryGetValue(job, out var attempt))
            {
                UnlessFatal(() => Record(job, attempt, Judge(job, attempt.Row, ending)));
            }
        }
    }

    private RunVerdict Judge(Job job, int row, Ending ending)
    {
        try
        {
            code.TryLoad(row);
            var verdict = FullDisk.IsAt(job.Run.Folder) ? throw FullDisk.Stop(Folder) : RunVerdict.Of(code, job.Run, ending);
            return verdict.Outcome.Failure is { } failure
                ? verdict with { Outcome = new(null, failure + RunLog.Tail(code.Logs(job.Run))) }
                : verdict;
        }
        catch (Exception exception) when (RunVerdict.IsFailure(exception))
        {
            return new(new RunOutcome(null, Wording.Reason(exception)));
        }
    }

    private void Record(Job job, Attempt attempt, RunVerdict verdict)
    {
        code.Files.RequireUnedited();
        var (outcome, blame) = verdict;
        var isPassing = blame != Blame.Model;
        if (isPassing)
        {
            NoteTrouble(attempt, blame, outcome.Failure ?? "");
        }
        else
        {
            waiting.NoteSoundRun();
        }

        var isRetried = outcome.Failure is not null && waiting.TryRepeat(attempt, blame);
        if (!isRetried)
        {
            var advice = isPassing ? "\n  The same command makes this run again." : "";
            var failure = outcome.Failure is null ? null : $"{outcome.Failure}{advice}\n  The run's files are kept in {job.Run.Folder}";
            var outputs = outcome.Outputs ?? new Dictionary<string, double>();
            var stored = new RunRecord(job.Key ?? "", model, DateTime.UtcNow, code.InputsAt(attempt.Row), outputs, failure, code.Terms);
            (isPassing ? null : context.Store)?.Add(stored, attempt.Key);
            context.Tally?.Add(attempt.Key, isNew: true);
            failedInBatch.AddRange(failure is null ? [] : [stored]);
            Settle(attempt, outcome with { Failure = failure });
        }

        running.Remove(job);
        if ((isRetried || outcome.Failure is null) && !context.Folders.KeepsAll)
        {
            RunFolders.Remove(job.Run);
        }

        // A run that is still going may hold the very licence that the others lack.
        if (waiting.IsPatienceSpent && running.Count == 0 && !HaveTrialsFailed)
        {
            throw new StudyStoppedException(
                $"The runs of '{model}' keep meeting trouble that is not the model's, so the study stopped. The last time, {lastTrouble}\n"
                + "  None of them is stored. When it has passed, give the same command again. To wait longer, raise 'retryDelay'.");
        }
    }

    private void NoteTrouble(Attempt attempt, Blame blame, string reason)
    {
        lastTrouble = reason;
        if (waiting.NoteTrouble(attempt, blame) is { } pause)
        {
            Tell($"{reason.Split('\n')[0].TrimEnd('.')}. No more start for {Wording.Number(pause.TotalSeconds)} s.");
        }
    }

    private void Settle(Attempt attempt, RunOutcome outcome)
    {
        outcomes[attempt.Row] = outcome;
        context.RunEnded?.Invoke();
        if (outcome.Failure is not null && attempt.IsTrial == true && ++failedTrials == TrialRuns)
        {
            stopRunner?.Invoke();
        }
    }

    /// <summary>What ends the study must not pass through the runner, which is a plugin and has jobs to end.</summary>
    private void UnlessFatal(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is StudyStoppedException || FullDisk.Caused(exception))
        {
            fatal ??= exception as StudyStoppedException ?? FullDisk.Stop(Folder);
            stopRunner?.Invoke();
        }
    }

    private void TidyUp()
    {
        lock (gate)
        {
            foreach (var job in running.Keys)
            {
                RunFolders.Remove(job.Run);
            }

            foreach (var run in failedInBatch.Where(run => context.Cancellation.IsCancellationRequested && run.Finished > DateTime.UtcNow - SignalDelay))
            {
                context.Store?.ForgetFailure(run.Key);
            }

            running.Clear();
            waiting.Clear();
        }
    }
}
