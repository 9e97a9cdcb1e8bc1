using ReliabilityFramework.ExternalCodes.Wrappers;

namespace ReliabilityFramework.ExternalCodes.Reading;

/// <summary>What a run's programs wrote. A file that is missing, or is still an input, fails the run.</summary>
internal static class Written
{
    /// <summary>The path of a file of the run folder, or of the standard output.</summary>
    public static string Path(ExternalRun run, string? file)
    {
        var path = file is null ? run.StandardOutput : RunPath.Resolve(run, file);
        return !File.Exists(path) ? throw new InvalidDataException($"the program wrote no file {Name(file)}.")
            : InputFiles.IsUntouched(path) ? throw new InvalidDataException($"the program did not write {Name(file)}: it is still as it was put there.")
            : path;
    }

    /// <summary>With one kind of line ending, so that $ and \n match as the user expects.</summary>
    public static string Text(ExternalRun run, string? file) => Plain(File.ReadAllText(Path(run, file)));

    /// <summary>The standard output and error. They may be gigabytes, so they are searched and never read whole.</summary>
    public static string[] Log(ExternalRun run) => [Path(run, null), run.StandardError];

    public static string Name(string? file) => file is null ? "the standard output" : $"'{file}'";

    public static double Number(string text, string what) =>
        PrintedNumber.Parse(text) ?? throw new InvalidDataException($"{what} is '{LogSearch.Quote(text)}', which is no finite number.");

    private static string Plain(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
}
