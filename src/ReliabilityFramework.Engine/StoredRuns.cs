using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine;

/// <summary>One run of an external code, or evaluation of a costly model. It has either outputs or a failure.</summary>
/// <param name="Model">The name that its model had.</param>
/// <param name="Finished">When it ended, in UTC.</param>
/// <param name="Inputs">The value of each expression that varied.</param>
/// <param name="Outputs">The value of each output.</param>
/// <param name="Failure">Why it failed, or null.</param>
public sealed record StoredRun(
    string Model, DateTime Finished, IReadOnlyDictionary<string, double> Inputs, IReadOnlyDictionary<string, double> Outputs, string? Failure);

/// <summary>How many runs of one model are stored.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Succeeded">Those that gave outputs.</param>
/// <param name="Failed">The others.</param>
/// <param name="Last">When the latest ended, in UTC.</param>
public sealed record StoredRunCount(string Model, long Succeeded, long Failed, DateTime Last);

/// <summary>
/// The run store of a results folder. It needs no problem, and may be read while a study runs. Its methods throw a
/// <see cref="StudyStoppedException"/> if the file cannot be used.
/// </summary>
public sealed class StoredRuns : IDisposable
{
    private readonly string folder;
    private readonly RunStore store;

    internal StoredRuns(string resultsFolder, OptionNames names)
    {
        folder = resultsFolder;
        store = new(resultsFolder, names);
    }

    /// <summary>The store's file.</summary>
    public string Path => store.Path;

    /// <summary>Whether that file is there. If not, there are no runs, and reading makes none.</summary>
    public bool Exists => File.Exists(Path);

    /// <summary>Each model's counts, in the order of their first runs.</summary>
    public IReadOnlyList<StoredRunCount> Counts() =>
        Exists ? store.Summary().ConvertAll(one => new StoredRunCount(one.Model, one.All - one.Failed, one.Failed, one.Last)) : [];

    /// <summary>Some of the runs, the oldest first.</summary>
    /// <param name="skip">How many to pass over.</param>
    /// <param name="take">The most to give.</param>
    /// <param name="model">Only those of this model; of all if null.</param>
    /// <param name="failedOnly">Only those that failed.</param>
    public IReadOnlyList<StoredRun> Page(long skip, int take, string? model = null, bool failedOnly = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(skip);
        ArgumentOutOfRangeException.ThrowIfNegative(take);
        var records = Exists ? store.Page(skip, take, model, failedOnly) : [];
        return records.ConvertAll(run => new StoredRun(run.Model, run.Finished, run.Inputs, run.Outputs, run.Failure));
    }

    /// <summary>Removes every run, and the folders that runs have left.</summary>
    public void Clear()
    {
        if (Exists)
        {
            store.Clear();
        }

        if (Directory.Exists(RunFolders.RunsIn(folder)))
        {
            Directory.Delete(RunFolders.RunsIn(folder), recursive: true);
        }
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => store.Dispose();
}
