using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>The run folders and the run store of one run. Nothing is made on disk unless an external code or a costly model runs.</summary>
internal sealed class RunStorage : IDisposable
{
    /// <remarks>With no results folder there is no store, and only the folders of failed runs stay, in the temporary folder.</remarks>
    public RunStorage(RunOptions options, string problemFolder, OptionNames names, CancellationToken cancellation)
    {
        var folder = options.ResultsFolder ?? Path.Combine(Path.GetTempPath(), $"relia-{Guid.NewGuid():N}");
        var folders = new RunFolders(folder, problemFolder) { KeepsAll = options.KeepRuns, Names = names };
        Context = new(options.Threads, folders, NestedSolving.Solve, cancellation)
        {
            Store = options is { UseStore: true, ResultsFolder: not null } ? new(folder, names) { RetriesFailed = options.RetryFailed } : null,
        };
    }

    public RunContext Context { get; }

    public void Dispose()
    {
        Context.Store?.Dispose();
        Context.Folders.Dispose();
    }
}
