namespace ReliabilityFramework.Engine.Runs;

/// <summary>Gives each run of an external code a folder that nothing has used, so that no stale file is read as a result.</summary>
/// <param name="resultsFolder">The folder under which the runs take place.</param>
/// <param name="problemFolder">The folder of the problem file.</param>
internal sealed class RunFolders(string resultsFolder, string problemFolder) : IDisposable
{
    private readonly string study = Path.Combine(RunsIn(resultsFolder), $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString()[..8]}");
    private readonly bool hadResultsFolder = Directory.Exists(resultsFolder);
    private int count;

    /// <summary>Whether the folders of runs that succeed stay too.</summary>
    public bool KeepsAll { get; init; }

    public OptionNames Names { get; init; } = new();

    /// <summary>The folder that all studies of these results share.</summary>
    public string Shared { get; } = RunsIn(resultsFolder);

    public KeptFiles Files { get; } = new(Path.Combine(RunsIn(resultsFolder), "files"));

    public static string RunsIn(string resultsFolder) => Path.GetFullPath(Path.Combine(resultsFolder, "runs"));

    public static void Remove(ExternalRun run) => TryDelete(run.Folder, withContent: true);

    public ExternalRun Create(string model)
    {
        var folder = Path.Combine(study, $"{model}-{Interlocked.Increment(ref count):D4}");
        try
        {
            Directory.CreateDirectory(folder);
            return new(folder, Path.GetFullPath(problemFolder), Files);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StudyStoppedException(
                $"The folder for a run of '{model}' cannot be made: {exception.Message} Make room, or choose another with {Names.ResultsFolder}.");
        }
    }

    /// <summary>Removes the folders that this study made and left empty.</summary>
    public void Dispose()
    {
        if (count > 0 && TryDelete(study) && TryDelete(Shared) && !hadResultsFolder)
        {
            TryDelete(resultsFolder);
        }
    }

    private static bool TryDelete(string folder, bool withContent = false)
    {
        try
        {
            Directory.Delete(folder, withContent);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A folder that stays behind does no harm.
            return false;
        }
    }
}
