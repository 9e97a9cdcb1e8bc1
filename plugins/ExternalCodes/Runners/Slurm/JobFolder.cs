using System.Globalization;

namespace ReliabilityFramework.ExternalCodes.Runners.Slurm;

/// <summary>
/// The files by which a job and task.sh speak. A task that Slurm has no record of has not succeeded, so only a status file that the
/// task wrote counts.
/// </summary>
internal static class JobFolder
{
    private const string Status = "relia.status";

    /// <summary>It is removed once a host has taken the result, so it also marks a folder that may be picked up.</summary>
    private const string Timeout = "relia.timeout";

    public static void Write(Job job)
    {
        var folder = job.Run.Folder;
        foreach (var (index, command) in job.Commands.Index())
        {
            WriteWords(Path.Combine(folder, $"relia.words-{index}"), [command.Program, .. command.Arguments]);
            WriteWords(Path.Combine(folder, $"relia.variables-{index}"), command.Environment.Select(variable => $"{variable.Key}={variable.Value}"));
            WriteWords(Path.Combine(folder, $"relia.codes-{index}"), command.ExitCodes.Select(code => $"{code}"));
        }

        WriteWords(Path.Combine(folder, Timeout), [(job.Timeout?.TotalSeconds ?? 0).ToString("R", CultureInfo.InvariantCulture)]);
    }

    public static void WriteWords(string path, IEnumerable<string> words) => File.WriteAllText(path, string.Concat(words.Select(word => word + '\0')));

    public static bool IsOpen(string folder) => File.Exists(Path.Combine(folder, Timeout));

    public static bool HasEnded(string folder) => File.Exists(Path.Combine(folder, Status));

    /// <summary>Reports a job that has ended, in its own folder or in that of an earlier host.</summary>
    public static void Report(Job job, string folder, IJobQueue queue)
    {
        if (folder != job.Run.Folder)
        {
            Directory.Delete(job.Run.Folder, recursive: true);
            Directory.Move(folder, job.Run.Folder);
        }

        var fault = File.ReadAllText(Path.Combine(job.Run.Folder, Status)).Split(' ') is [var index, var code]
            ? job.Commands[int.Parse(index, CultureInfo.InvariantCulture)].Fault(int.Parse(code, CultureInfo.InvariantCulture))
            : job.Timeout is { } limit ? $"the run timed out after {limit.TotalSeconds} s, or was killed on its node." : "the run was killed on its node.";
        queue.End(job, fault);
        Close(job.Run.Folder);
    }

    public static void Close(string folder)
    {
        if (IsOpen(folder))
        {
            File.Delete(Path.Combine(folder, Timeout));
        }
    }
}
