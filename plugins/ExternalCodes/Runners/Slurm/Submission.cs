using System.Text.Json;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>A job within an array, with the folder in which it runs and the index of its task.</summary>
internal sealed class SubmittedJob(Job job, string folder, int task)
{
    public Job Job { get; } = job;

    public string Folder { get; } = folder;

    public int Task { get; } = task;

    /// <summary>When its status first showed.</summary>
    public TimeSpan? StatusSeen { get; set; }

    /// <summary>When Slurm first had its task as ended or not at all, and what it said then.</summary>
    public (TimeSpan Since, SlurmTask? Task)? TaskEnd { get; set; }
}

/// <summary>
/// One job array. Its ledger, of each job's key and folder, is written before Slurm hears of it, and its name is its folder's. So a
/// host that is killed at any moment can be followed by one that picks the array up. The host that follows it holds the ledger's lock.
/// </summary>
internal sealed class Submission : IDisposable
{
    private const string LedgerName = "ledger.json";
    private const string IdName = "id";

    /// <summary>It holds the path at which the folder was made.</summary>
    private const string OriginName = "origin";

    private readonly FileStream ledger;

    /// <summary>The folders that no job of this host waits for, by key.</summary>
    private readonly Dictionary<string, string> unclaimed;

    private Dictionary<string, int>? taskOfFolder;

    private Submission(string folder, FileStream ledger, Dictionary<string, string> unclaimed) =>
        (Folder, this.ledger, this.unclaimed) = (folder, ledger, unclaimed);

    public string Folder { get; }

    public string Name => Path.GetFileName(Folder);

    public int Tasks { get; private init; }

    public ArrayId? Id { get; private set; }

    /// <summary>False while it is not known that Slurm has taken it.</summary>
    public bool IsAccepted { get; set; }

    public bool IsActive => IsAccepted && Waiting.Count > 0;

    /// <summary>The jobs that have not ended.</summary>
    public List<SubmittedJob> Waiting { get; } = [];

    public static Submission Create(string home, IReadOnlyList<Job> jobs, int runsPerTask)
    {
        var folder = Directory.CreateDirectory(Path.Combine(home, $"relia-{Guid.NewGuid():N}"[..18])).FullName;
        File.WriteAllText(Path.Combine(folder, OriginName), folder);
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
        var keyed = jobs.Where(job => job.Key is not null).DistinctBy(job => job.Key);
        JsonSerializer.Serialize(ledger, keyed.ToDictionary(job => job.Key ?? "", job => job.Run.Folder));
        ledger.Flush(flushToDisk: true);
        File.Move(ledger.Name, Path.Combine(folder, LedgerName));
        var submission = new Submission(folder, ledger, []) { Tasks = tasks.Count };
        submission.Waiting.AddRange(jobs.Select((job, index) => new SubmittedJob(job, job.Run.Folder, index / runsPerTask)));
        return submission;
    }

    /// <summary>The arrays whose host has died or has left them.</summary>
    public static List<Submission> Orphans(string home) =>
        Directory.Exists(home) ? [.. Directory.GetDirectories(home).Select(TryOpen).OfType<Submission>()] : [];

    public void Note(ArrayId id)
    {
        Id = id;
        JobFolder.WriteWords(Path.Combine(Folder, IdName), [id.Number, id.Cluster ?? ""]);
    }

    public bool TryAdopt(Job job)
    {
        if (job.Key is null || !unclaimed.Remove(job.Key, out var folder) || !JobFolder.IsOpen(folder))
        {
            return false;
        }

        taskOfFolder ??= ReadTasks();
        Waiting.Add(new(job, folder, taskOfFolder.GetValueOrDefault(folder)));
        return true;
    }

    /// <summary>Stops waiting for a job that has no result.</summary>
    public void Close(SubmittedJob entry)
    {
        Waiting.Remove(entry);
        JobFolder.Close(entry.Folder);
    }

    /// <summary>Gives up the jobs that the queue lets go on, for a later host to claim.</summary>
    public void Leave(IJobQueue queue)
    {
        foreach (var entry in Waiting.FindAll(entry => queue.TryLeave(entry.Job)))
        {
            Waiting.Remove(entry);
            unclaimed[entry.Job.Key ?? ""] = entry.Folder;
        }
    }

    /// <summary>The last line that Slurm wrote for a task, which tells of a time limit or a cancellation.</summary>
    public string? LastComplaint(int task) => Path.Combine(Folder, $"task-{task}.log") is var log && File.Exists(log)
        ? File.ReadLines(log).LastOrDefault(line => line.Contains("error:", StringComparison.Ordinal))
        : null;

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
            var folders = JsonSerializer.Deserialize<Dictionary<string, string>>(ledger) ?? [];
            if (!IsCopy(folder, folders.Values.FirstOrDefault()))
            {
                var id = Path.Combine(folder, IdName) is var path && File.Exists(path) ? JobFolder.ReadWords(path) : [];
                return new(folder, ledger, folders) { IsAccepted = true, Id = id is [] ? null : new(id[0], id.ElementAtOrDefault(1)) };
            }
        }
        catch (Exception exception) when (exception is IOException or JsonException or UnauthorizedAccessException)
        {
            // It belongs to a living host, or was never submitted.
        }

        ledger?.Dispose();
        return null;
    }

    /// <summary>In a copy of a study, the ledger names the original's jobs. A link to the same folder is no copy.</summary>
    private static bool IsCopy(string folder, string? runFolder)
    {
        var note = Path.Combine(folder, OriginName);
        if (!File.Exists(note))
        {
            // Release 1.0 wrote none. Its runs lie two levels below the folder that holds all submissions.
            return runFolder is not null && Path.GetFullPath("../..", runFolder) != Path.GetFullPath("../..", folder);
        }

        var probe = $"probe-{Guid.NewGuid():N}";
        using var made = File.Create(Path.Combine(folder, probe), bufferSize: 1, FileOptions.DeleteOnClose);
        return !File.Exists(Path.Combine(File.ReadAllText(note), probe));
    }

    private Dictionary<string, int> ReadTasks()
    {
        var tasks = new Dictionary<string, int>();
        for (var index = 0; File.Exists(Path.Combine(Folder, $"task-{index}")); index++)
        {
            foreach (var folder in JobFolder.ReadWords(Path.Combine(Folder, $"task-{index}")))
            {
                tasks[folder] = index;
            }
        }

        return tasks;
    }
}
