using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>The run folders and the run store of one study. Nothing is made on disk unless an external code runs.</summary>
/// <param name="resultsFolder">Where they lie. With none, there is no store, and only the folders of failed runs stay, in the temporary folder.</param>
/// <param name="problemFolder">The folder to which the problem's paths are relative.</param>
internal sealed class Workplace(string? resultsFolder, string problemFolder) : IDisposable
{
    private RunFolders? folders;
    private RunStore? store;

    public bool KeepsAllRuns { get; init; }

    public bool HasStore { get; init; } = true;

    public bool RetriesFailed { get; init; }

    public RunContext Context(int threads, CancellationToken cancellation)
    {
        folders ??= new(resultsFolder ?? Path.Combine(Path.GetTempPath(), $"relia-{Guid.NewGuid():N}"), problemFolder) { KeepsAll = KeepsAllRuns };
        store ??= HasStore && resultsFolder is not null ? new(resultsFolder) { RetriesFailed = RetriesFailed } : null;
        return new(threads, folders, cancellation) { Store = store };
    }

    public void Dispose()
    {
        store?.Dispose();
        folders?.Dispose();
    }
}
