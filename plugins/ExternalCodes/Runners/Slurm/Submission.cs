using System.Text.Json;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>
/// One job array. Its ledger, of each job's key and folder, is written before Slurm hears of it, and its name is its folder's. So a
/// host that is killed at any moment can be followed by one that picks the array up. The host that follows it holds the ledger's lock.
/// </summary>
internal sealed class Submission : IDisposable
{
    private const string LedgerName = "ledger.json";

    private readonly FileStream ledger;

    /// <summary>For an array of an earlier host: the folders that no job has claimed, by key.</summary>
    private readonly Dictionary<string, string> unclaimed;

    private Submission(string folder, FileStream ledger, Dictionary<string, string> unclaimed) =>
        (Folder, this.ledger, this.unclaimed) = (folder, ledger, unclaimed);

    public string Folder { get; }

    public string Name => Path.GetFileName(Folder);

    public int Tasks { get; private init; }

    /// <summary>The jobs that have not ended, each with the folder in which it runs.</summary>
    public List<(Job Job, string Folder)> Waiting { get; } = [];

    /// <summary>How many times in a row Slurm has had nothing more to run for it.</summary>
    public int TimesGone { get; set; }

    public static Submission Create(string home, IReadOnlyList<Job> jobs, int runsPerTask)
    {
        var folder = Directory.CreateDirectory(Path.Combine(home, $"relia-{Guid.NewGuid():N}"[..18])).FullName;
        using (var script = File.Create(Path.Combine(folder, "task.sh")))
        {
            typeof(Submission).Assembly.GetManifestResourceStream("task.sh")?.CopyTo(script);
        }

        var tasks = jobs.Chunk(runsPerTask).ToList();
        foreach (var (index, task) in tasks.Index())
        {
            Array.ForEach(task, JobFolder.Write);
            JobFolder.WriteWords(Path.Combine(folder, $"task-{index}"), task.Select(job => job.Run.Folder));
        }

        // It gets its name only when it is locked and whole.
        var ledger = new FileStream(Path.Combine(folder, "ledger.tmp"), FileMode.CreateNew, FileAccess.Write, FileShare.None);
        JsonSerializer.Serialize(
            ledger, jobs.Where(job => job.Key is not null).DistinctBy(job => job.Key).ToDictionary(job => job.Key ?? "", job => job.Run.Folder));
        ledger.Flush(flushToDisk: true);
        File.Move(ledger.Name, Path.Combine(folder, LedgerName));
        var submission = new Submission(folder, ledger, []) { Tasks = tasks.Count };
        submission.Waiting.AddRange(jobs.Select(job => (job, job.Run.Folder)));
        return submission;
    }

    /// <summary>The arrays whose host has died.</summary>
    public static List<Submission> Orphans(string home) =>
        Directory.Exists(home) ? [.. Directory.GetDirectories(home).Select(TryOpen).OfType<Submission>()] : [];

    public bool TryAdopt(Job job)
    {
        if (job.Key is null || !unclaimed.Remove(job.Key, out var folder) || !JobFolder.IsOpen(folder))
        {
            return false;
        }

        Waiting.Add((job, folder));
        return true;
    }

    public void ReportEnded(IJobQueue queue)
    {
        foreach (var entry in Waiting.FindAll(entry => JobFolder.HasEnded(entry.Folder)))
        {
            Waiting.Remove(entry);
            JobFolder.Report(entry.Job, entry.Folder, queue);
        }
    }

    /// <summary>The last line that Slurm wrote for any task, which tells of a time limit or a cancellation.</summary>
    public string? LastComplaint() =>
        Directory.EnumerateFiles(Folder, "task-*.log").SelectMany(File.ReadLines).LastOrDefault(line => line.Contains("error:", StringComparison.Ordinal));

    /// <summary>The folder stays while it has jobs that a later batch may claim.</summary>
    public void Dispose()
    {
        try
        {
            Waiting.ForEach(entry => JobFolder.Close(entry.Folder));
            if (!unclaimed.Values.Any(JobFolder.IsOpen))
            {
                Directory.Delete(Folder, recursive: true);
            }
        }
        catch (IOException)
        {
            // A task that is ending may still write its log. A folder that stays does no harm.
        }

        ledger.Dispose();
    }

    private static Submission? TryOpen(string folder)
    {
        FileStream? ledger = null;
        try
        {
            ledger = new(Path.Combine(folder, LedgerName), FileMode.Open, FileAccess.ReadWrite, FileShare.None);
            return new(folder, ledger, JsonSerializer.Deserialize<Dictionary<string, string>>(ledger) ?? []);
        }
        catch (Exception exception) when (exception is IOException or JsonException or UnauthorizedAccessException)
        {
            // It belongs to a living host, or was never submitted.
            ledger?.Dispose();
            return null;
        }
    }
}
