using System.Globalization;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>
/// The files by which a job and task.sh speak. A task that Slurm has no record of has not succeeded, so only a status file that the
/// task wrote counts. Its first line is how the run ended, and the rest is the size and name of each file that the node saw then.
/// </summary>
internal static class JobFolder
{
    private const string Status = "relia.status";

    /// <summary>It is removed once a host has taken the result, so it also marks a folder that may be picked up.</summary>
    private const string Timeout = "relia.timeout";

    /// <summary>What stands for the bytes of a name that are no UTF-8. Such a file cannot be looked up, and no rule can name it.</summary>
    private const char Unreadable = '\uFFFD';

    public static void Write(Job job)
    {
        var folder = job.Run.Folder;
        foreach (var (index, command) in job.Commands.Index())
        {
            var variables = command.Environment.Select(variable => $"{variable.Key}={variable.Value}");
            WriteWords(Path.Combine(folder, $"relia.words-{index}"), [command.Program, .. command.Arguments]);
            WriteWords(Path.Combine(folder, $"relia.variables-{index}"), variables);
            WriteWords(Path.Combine(folder, $"relia.codes-{index}"), command.ExitCodes.Select(code => $"{code}"));
        }

        WriteWords(Path.Combine(folder, Timeout), [(job.Timeout?.TotalSeconds ?? 0).ToString("R", CultureInfo.InvariantCulture)]);
    }

    public static void WriteWords(string path, IEnumerable<string> words) =>
        File.WriteAllText(path, string.Concat(words.Select(word => word + '\0')));

    public static string[] ReadWords(string path) => File.ReadAllText(path).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    public static bool IsOpen(string folder) => File.Exists(Path.Combine(folder, Timeout));

    public static bool HasEnded(string folder) => new FileInfo(Path.Combine(folder, Status)) is { Exists: true, Length: > 0 };

    /// <summary>A file of an ended run that does not yet show whole on this machine. Read now, a number might be cut short.</summary>
    public static string? LateFile(string folder)
    {
        foreach (var entry in ReadStatus(folder).Files.Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            if (entry.Split(' ', 2) is [var size, var name] && !name.Contains(Unreadable, StringComparison.Ordinal)
                && (new FileInfo(Path.Combine(folder, name)) is not { Exists: true } file || file.Length < Whole(size)))
            {
                return name;
            }
        }

        return null;
    }

    /// <summary>Reports a job that has ended, in its own folder or in that of an earlier host.</summary>
    public static void Report(Job job, string folder, IJobQueue queue)
    {
        if (folder != job.Run.Folder)
        {
            Directory.Delete(job.Run.Folder, recursive: true);
            Directory.Move(folder, job.Run.Folder);
        }

        switch (ReadStatus(job.Run.Folder).Ending.Split(' '))
        {
            // The node counts whole seconds.
            case ["killed-after", var seconds] when Whole(seconds) + 1 > job.Timeout?.TotalSeconds:
                queue.Fail(job, $"the run timed out after {job.Timeout?.TotalSeconds} s.");
                break;
            case ["spoilt"]:
                queue.Postpone(job, "the task started again, or had no room, and could not give the run a fresh folder.");
                break;
            case [not "killed-after" and var index, var code]:
                queue.End(job, job.Commands[(int)Whole(index)].Fault((int)Whole(code)));
                break;
            default:
                queue.Postpone(job, "the run was killed on its node.");
                break;
        }

        Close(job.Run.Folder);
    }

    public static void Close(string folder)
    {
        if (IsOpen(folder))
        {
            File.Delete(Path.Combine(folder, Timeout));
        }
    }

    private static long Whole(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static (string Ending, string Files) ReadStatus(string folder) =>
        File.ReadAllText(Path.Combine(folder, Status)).Split('\n', 2) is [var ending, var files] ? (ending, files) : ("", "");
}
