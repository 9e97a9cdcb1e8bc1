using System.Text.RegularExpressions;

namespace ReliabilityFramework.ExternalCodes.Wrappers;

/// <summary>The files that are put into a run folder.</summary>
internal static partial class InputFiles
{
    private const int LargestSearched = 16 << 20;

    /// <summary>An input gets this date, so that one which the program has not rewritten is known to be stale.</summary>
    private static readonly DateTime Untouched = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    [GeneratedRegex(@"\{\{ *-?[\p{L}_][\w .:*/+\-^()]{0,80}\}\}")]
    private static partial Regex Placeholder { get; }

    public static void MarkUntouched(ExternalRun run)
    {
        foreach (var path in Directory.EnumerateFiles(run.Folder, "*", SearchOption.AllDirectories))
        {
            File.SetLastWriteTimeUtc(path, Untouched);
        }
    }

    public static bool IsUntouched(string path) => File.GetLastWriteTimeUtc(path) == Untouched;

    /// <summary>The first text that looks like a placeholder, which suggests that the file was meant as a template.</summary>
    public static string? FirstPlaceholder(FileInfo file) =>
        file.Length <= LargestSearched && Placeholder.Match(File.ReadAllText(file.FullName)) is { Success: true } match ? match.Value : null;
}
