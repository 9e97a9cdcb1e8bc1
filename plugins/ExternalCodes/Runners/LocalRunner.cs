using System.ComponentModel;
using CliWrap;

namespace ReliabilityFramework.ExternalCodes.Runners;

[Extension("local", "Runs jobs on this machine, several at once.")]
internal sealed class LocalRunner : IJobRunner
{
    [Input("How many runs go at once; by default, one for each thread", Minimum = 1, Maximum = 4096)]
    public int? Jobs { get; set; }

    public int? Width => Jobs;

    /// <summary>Two more workers than slots write and read files, so that no slot waits for the disk.</summary>
    public async Task RunAsync(IJobQueue queue, CancellationToken cancellation)
    {
        using var slots = new SemaphoreSlim(Jobs ?? queue.Threads);
        var workers = Enumerable.Range(0, slots.CurrentCount + 2).Select(_ => Task.Run(() => KeepBusyAsync(queue, slots, cancellation), cancellation));
        await Task.WhenAll(workers);
    }

    private static async Task KeepBusyAsync(IJobQueue queue, SemaphoreSlim slots, CancellationToken cancellation)
    {
        while (queue.Take() is { } job)
        {
            string? fault;
            await slots.WaitAsync(cancellation);
            try
            {
                fault = await RunAsync(job, cancellation);
            }
            finally
            {
                slots.Release();
            }

            queue.End(job, fault);
        }
    }

    /// <returns>Why the job failed, or null.</returns>
    private static async Task<string?> RunAsync(Job job, CancellationToken cancellation)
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
                return $"the program '{command.Program}' was not found. Install it, or give its path. Its arguments are further items of 'command'.";
            }

            try
            {
                var result = await Cli.Wrap(program)
                    .WithArguments(command.Arguments)
                    .WithEnvironmentVariables(variables => variables
                        .Set(command.Environment.ToDictionary(variable => variable.Key, string? (variable) => variable.Value))
                        .Set(Orphans.Mark, job.Run.Folder))
                    .WithWorkingDirectory(job.Run.Folder)
                    .WithStandardOutputPipe(PipeTarget.ToStream(output))
                    .WithStandardErrorPipe(PipeTarget.ToStream(error))
                    .WithValidation(CommandResultValidation.None)
                    .ExecuteAsync(limit.Token);
                if (command.Fault(result.ExitCode) is { } fault)
                {
                    return fault;
                }
            }
            catch (OperationCanceledException)
            {
                Orphans.End(job.Run.Folder);
                cancellation.ThrowIfCancellationRequested();
                return $"'{command.Program}', or a process that it left running, timed out after {job.Timeout?.TotalSeconds} s.";
            }
            catch (Win32Exception exception)
            {
                return $"'{command.Program}' could not be started: {exception.GetBaseException().Message}";
            }
        }

        return null;
    }
}
