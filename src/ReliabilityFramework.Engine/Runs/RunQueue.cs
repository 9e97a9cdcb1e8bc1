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
    private readonly Queue<Attempt> waiting = [];
    private readonly List<RunRecord> failedInBatch = [];
    private RunOutcome[] outcomes = [];
    private Action? stopRunner;
    private StudyStoppedException? fatal;
    private int runsStarted;
    private int failedTrials;

    public int Threads => context.Threads;

    public string Folder => context.Folders.Shared;

    public bool HaveTrialsFailed => failedTrials == TrialRuns;

    private bool IsOver => HaveTrialsFailed || fatal is not null || context.Cancellation.IsCancellationRequested;

    public RunOutcome[] Run(int rows)
    {
        outcomes = [.. Enumerable.Repeat(new RunOutcome(null, null), rows)];
        failedInBatch.Clear();
        for (var row = 0; row < rows; row++)
        {
            waiting.Enqueue(new(row, IsTrial: null, Retry: 0));
        }

        RunJobs();
        return fatal is null ? outcomes : throw fatal;
    }

    public Job? Take()
    {
        lock (gate)
        {
            Job? job = null;
            while (job is null && !IsOver && waiting.TryDequeue(out var attempt))
            {
                UnlessFatal(() => job = Prepare(attempt));
            }

            return job;
        }
    }

    public void Finish(Job job) => End(job, null);

    public void Fail(Job job, string reason) => End(job, reason);

    public void Lose(Job job, string reason) => End(job, $"{reason} The same command makes this run again.", isLost: true);

    private void RunJobs()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        stopRunner = () => stop.CancelAsync();
        try
        {
            code.Settings.Runner?.RunAsync(this, stop.Token).GetAwaiter().GetResult();
            if (!IsOver && (waiting.Count > 0 || running.Count > 0))
            {
                throw new InvalidOperationException("it ended before its jobs did.");
            }
        }
        catch (Exception exception)
        {
            var cause = FullDisk.Caused(exception) ? FullDisk.Stop(Folder) : new($"The runner of '{model}' failed: {Wording.Reason(exception)}");
            fatal ??= IsOver ? null : cause;
        }
        finally
        {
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
        catch (Exception exception) when (exception is not StudyStoppedException && !FullDisk.Caused(exception))
        {
            // Whatever a wrapper throws is a failed evaluation.
            Settle(attempt, new(null, Wording.Reason(exception)));
        }

        if (run is not null)
        {
            RunFolders.Remove(run);
        }

        return null;
    }

    private void End(Job job, string? failure, bool isLost = false)
    {
        lock (gate)
        {
            if (!context.Cancellation.IsCancellationRequested && running.TryGetValue(job, out var attempt))
            {
                UnlessFatal(() => Record(job, attempt, Judge(job, attempt.Row, failure), isLost));
            }
        }
    }

    private RunOutcome Judge(Job job, int row, string? failure)
    {
        try
        {
            code.TryLoad(row);
            return FullDisk.IsAt(job.Run.Folder) ? throw FullDisk.Stop(Folder) : new(failure is null ? code.Read(job.Run) : null, failure);
        }
        catch (Exception exception) when (exception is not StudyStoppedException && !FullDisk.Caused(exception))
        {
            return new(null, Wording.Reason(exception));
        }
    }

    private void Record(Job job, Attempt attempt, RunOutcome outcome, bool isLost)
    {
        var isRetried = outcome.Failure is not null && attempt.Retry < code.Settings.Retries;
        if (isRetried)
        {
            waiting.Enqueue(attempt with { Retry = attempt.Retry + 1 });
        }
        else
        {
            var failure = outcome.Failure is null ? null : $"{outcome.Failure}{RunLog.Tail(job.Run)}\n  The run's files are kept in {job.Run.Folder}";
            var outputs = outcome.Outputs ?? new Dictionary<string, double>();
            var stored = new RunRecord(job.Key ?? "", model, DateTime.UtcNow, code.InputsAt(attempt.Row), outputs, failure, code.Terms);
            (isLost ? null : context.Store)?.Add(stored, attempt.Key);
            context.Tally?.Add(attempt.Key, isNew: true);
            failedInBatch.AddRange(failure is null ? [] : [stored]);
            Settle(attempt, outcome with { Failure = failure });
        }

        running.Remove(job);
        if ((isRetried || outcome.Failure is null) && !context.Folders.KeepsAll)
        {
            RunFolders.Remove(job.Run);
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

    /// <summary><c>IsTrial</c> is settled when the row first starts.</summary>
    private sealed record Attempt(int Row, bool? IsTrial, int Retry, RunKey? Key = null);
}
