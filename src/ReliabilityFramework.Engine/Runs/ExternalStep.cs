using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>Runs an external code once for each row of a block. It is the queue from which the code's runner takes its jobs.</summary>
internal sealed class ExternalStep : IStep, IJobQueue
{
    /// <summary>If this many first runs all fail, the setup is at fault and not the samples.</summary>
    private const int TrialRuns = 10;

    private readonly string name;
    private readonly Instance instance;
    private readonly IExternalCode code;
    private readonly RunSettings settings;
    private readonly double[][] inputs;
    private readonly IReadOnlyDictionary<string, double[]> outputs;
    private readonly string?[] failures;
    private readonly RunContext context;

    // The runner calls from many threads, and there is one instance of the code.
    private readonly Lock gate = new();
    private readonly Dictionary<Job, Attempt> running = new(ReferenceEqualityComparer.Instance);
    private Action? stopRunner;
    private int rows;
    private int nextRow;
    private int runsStarted;
    private int failedTrials;

    public ExternalStep(ModelNode node, double[][] inputs, IReadOnlyDictionary<string, double[]> outputs, int capacity, RunContext context)
    {
        name = node.Name;
        instance = node.Model.Create();
        code = (IExternalCode)instance.Value;
        settings = instance.Companion as RunSettings ?? new();
        this.inputs = inputs;
        this.outputs = outputs;
        this.context = context;
        failures = new string?[capacity];
    }

    public int Threads => context.Threads;

    public void Run(int count)
    {
        (rows, nextRow) = (count, 0);
        Array.Clear(failures);
        foreach (var column in outputs.Values)
        {
            Array.Fill(column, double.NaN);
        }

        RunJobs();
        context.Cancellation.ThrowIfCancellationRequested();
        if (failedTrials == TrialRuns)
        {
            var row = Array.FindIndex(failures, failure => failure is not null);
            throw new StudyStoppedException($"The first {TrialRuns} runs of '{name}' all failed, so the study stopped. Try one with 'relia eval'.")
            {
                FailedRuns = TrialRuns,
                FirstFailure = (row, FailureAt(row) ?? ""),
            };
        }
    }

    public string? FailureAt(int row) => failures[row] is { } failure ? $"model '{name}': {failure}" : null;

    public Job? Take()
    {
        lock (gate)
        {
            while (nextRow < rows && failedTrials < TrialRuns && !context.Cancellation.IsCancellationRequested)
            {
                if (Prepare(nextRow++) is { } job)
                {
                    return job;
                }
            }

            return null;
        }
    }

    public void Finish(Job job, int exitCode) => End(job, row =>
    {
        instance.TryLoad(inputs, row);
        return Store(code.ReadOutputs(job.Run, exitCode), row);
    });

    public void Fail(Job job, string reason) => End(job, _ => reason);

    private void RunJobs()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        stopRunner = () => stop.CancelAsync();
        try
        {
            settings.Runner?.RunAsync(this, stop.Token).GetAwaiter().GetResult();
            if (!stop.IsCancellationRequested && (nextRow < rows || running.Count > 0))
            {
                throw new InvalidOperationException("it ended before its jobs did.");
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The caller tells an interruption from failed trials.
        }
        catch (Exception exception) when (exception is not StudyStoppedException)
        {
            throw new StudyStoppedException($"The runner of '{name}' failed: {Wording.Reason(exception)}");
        }
        finally
        {
            RemoveUnfinished();
        }
    }

    private Job? Prepare(int row)
    {
        Attempt? attempt = null;
        try
        {
            if (!instance.TryLoad(inputs, row))
            {
                failures[row] = instance.Failure;
                return null;
            }

            attempt = new(row, IsTrial: runsStarted++ < TrialRuns, context.Folders.Create(name));
            var timeout = settings.Timeout is { } seconds ? TimeSpan.FromSeconds(seconds) : (TimeSpan?)null;
            var job = new Job(attempt.Run, code.WriteInputs(attempt.Run), timeout);
            running[job] = attempt;
            return job;
        }
        catch (Exception exception) when (exception is not StudyStoppedException)
        {
            // Whatever a wrapper throws is a failed evaluation.
            failures[row] = Wording.Reason(exception);
            if (attempt is not null)
            {
                RunFolders.Remove(attempt.Run);
                CountFailure(attempt);
            }

            return null;
        }
    }

    /// <summary>Settles a job. <paramref name="judge"/> gives the reason for which its row failed, or null.</summary>
    private void End(Job job, Func<int, string?> judge)
    {
        lock (gate)
        {
            // Ctrl-C reaches the program too, and its death then says nothing about the sample.
            if (context.Cancellation.IsCancellationRequested || !running.Remove(job, out var attempt))
            {
                return;
            }

            string? failure;
            try
            {
                failure = judge(attempt.Row);
            }
            catch (Exception exception)
            {
                failure = Wording.Reason(exception);
            }

            if (failure is null)
            {
                RunFolders.Remove(job.Run);
            }
            else
            {
                failures[attempt.Row] = $"{failure}{RunLog.Tail(job.Run)}\n  The run's files are kept in {job.Run.Folder}";
                CountFailure(attempt);
            }

            context.RunEnded?.Invoke();
        }
    }

    private string? Store(IReadOnlyList<double> values, int row)
    {
        var names = code.OutputNames;
        if (values.Count != names.Count)
        {
            return $"the wrapper gave {values.Count} values for {names.Count} outputs.";
        }

        if (names.Zip(values).FirstOrDefault(output => double.IsNaN(output.Second)) is ({ } missing, _))
        {
            return $"the output '{missing}' is NaN.";
        }

        foreach (var (output, value) in names.Zip(values).Where(output => outputs.ContainsKey(output.First)))
        {
            outputs[output][row] = value;
        }

        return null;
    }

    private void CountFailure(Attempt attempt)
    {
        if (attempt.IsTrial && ++failedTrials == TrialRuns)
        {
            stopRunner?.Invoke();
        }
    }

    private void RemoveUnfinished()
    {
        lock (gate)
        {
            foreach (var job in running.Keys)
            {
                RunFolders.Remove(job.Run);
            }

            running.Clear();
        }
    }

    private sealed record Attempt(int Row, bool IsTrial, ExternalRun Run);
}
