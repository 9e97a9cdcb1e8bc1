using System.ComponentModel;
using CliWrap;

namespace ReliabilityFramework.ExternalCodes.Runners;

[Extension("local", "Runs jobs on this machine, several at once.")]
internal sealed class LocalRunner : IJobRunner
{
    [Input("How many runs go at once; by default, one for each thread", Minimum = 1, Maximum = 4096)]
    public int? Jobs { get; set; }

    public Task RunAsync(IJobQueue queue, CancellationToken cancellation) =>
        Task.WhenAll(Enumerable.Range(0, Jobs ?? queue.Threads).Select(_ => Task.Run(() => KeepBusyAsync(queue, cancellation), cancellation)));

    private static async Task KeepBusyAsync(IJobQueue queue, CancellationToken cancellation)
    {
        while (queue.Take() is { } job)
        {
            await RunAsync(job, queue, cancellation);
        }
    }

    private static async Task RunAsync(Job job, IJobQueue queue, CancellationToken cancellation)
    {
        var name = job.Command.Program;
        if (Programs.Find(name) is not { } program)
        {
            queue.Fail(job, $"the program '{name}' was not found. Install it, or give its path. Its arguments are further items of 'command'.");
            return;
        }

        // On cancellation, the library ends the whole tree of processes.
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(job.Timeout ?? Timeout.InfiniteTimeSpan);
        try
        {
            var result = await Cli.Wrap(program)
                .WithArguments(job.Command.Arguments)
                .WithWorkingDirectory(job.Run.Folder)
                .WithStandardOutputPipe(PipeTarget.ToFile(job.Run.StandardOutput))
                .WithStandardErrorPipe(PipeTarget.ToFile(job.Run.StandardError))
                .WithValidation(CommandResultValidation.None)
                .ExecuteAsync(limit.Token);
            queue.Finish(job, result.ExitCode);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            queue.Fail(job, $"'{name}', or a process that it left running, timed out after {job.Timeout?.TotalSeconds} s.");
        }
        catch (Win32Exception exception)
        {
            queue.Fail(job, $"'{name}' could not be started: {exception.GetBaseException().Message}");
        }
    }
}
