using System.ComponentModel;
using CliWrap;

namespace ReliabilityFramework.ExternalCodes.Runners;

[Extension("local", "Runs jobs on this machine, several at once.")]
internal sealed class LocalRunner : IJobRunner
{
    private static readonly TimeSpan LookAgain = TimeSpan.FromSeconds(0.05);

    [Input("How many runs go at once; by default, one for each thread", Minimum = 1, Maximum = 4096)]
    public int? Jobs { get; set; }

    public int? Width => Jobs;

    /// <summary>Two more workers than slots write and read files, so that no slot waits for the disk.</summary>
    public async Task RunAsync(IJobQueue queue, CancellationToken cancellation)
    {
        using var slots = new SemaphoreSlim(Jobs ?? queue.Threads);
        using var watchdog = new Watchdog();
        var workers = Enumerable.Range(0, slots.CurrentCount + 2)
            .Select(_ => Task.Run(() => KeepBusyAsync(queue, slots, watchdog, cancellation), cancellation));
        await Task.WhenAll(workers);
    }

    private static async Task KeepBusyAsync(IJobQueue queue, SemaphoreSlim slots, Watchdog watchdog, CancellationToken cancellation)
    {
        while (await NextAsync(queue, cancellation) is { } job)
        {
            Fault? fault;
            await slots.WaitAsync(cancellation);
            try
            {
                fault = await RunAsync(job, watchdog, cancellation);
            }
            finally
            {
                slots.Release();
            }

            queue.End(job, fault);
        }
    }

    private static async Task<Job?> NextAsync(IJobQueue queue, CancellationToken cancellation)
    {
        var job = queue.Take();
        while (job is null && queue.HasMore)
        {
            await Task.Delay(LookAgain, cancellation);
            job = queue.Take();
        }

        return job;
    }

    /// <returns>Why the job failed, or null.</returns>
    private static async Task<Fault?> RunAsync(Job job, Watchdog watchdog, CancellationToken cancellation)
    {
        // On cancellation, the library ends the tree of processes, but not one whose parent has gone.
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(job.Timeout ?? Timeout.InfiniteTimeSpan);
        await using var output = new FileStream(job.Run.StandardOutput, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        await using var error = new FileStream(job.Run.StandardError, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        foreach (var command in job.Commands)
        {
            if (command.Locate() is not { } program)
            {
                return new(
                    $"the program '{command.Program}' was not found. Install it, or give its path. "
                    + "Its arguments are further items of 'command'.");
            }

            try
            {
                watchdog.Start();
                var started = Cli.Wrap(program)
                    .WithArguments(command.Arguments)
                    .WithEnvironmentVariables(variables => variables
                        .Set(command.Environment.ToDictionary(variable => variable.Key, string? (variable) => variable.Value))
                        .Set(Orphans.Mark, job.Run.Folder)
                        .Set(watchdog.Mark, "1"))
                    .WithWorkingDirectory(job.Run.Folder)
                    .WithStandardOutputPipe(PipeTarget.ToStream(output))
                    .WithStandardErrorPipe(PipeTarget.ToStream(error))
                    .WithValidation(CommandResultValidation.None)
                    .ExecuteAsync(limit.Token);
                var result = await watchdog.WatchAsync(started);
                if (command.Fault(result.ExitCode) is { } fault)
                {
                    return fault;
                }
            }
            catch (OperationCanceledException)
            {
                Orphans.End(job.Run.Folder);
                cancellation.ThrowIfCancellationRequested();
                return new($"'{command.Program}', or a process that it left running, timed out after {job.Timeout?.TotalSeconds} s.");
            }
            catch (Win32Exception exception)
            {
                return new($"'{command.Program}' could not be started: {exception.GetBaseException().Message}");
            }
        }

        return null;
    }
}
