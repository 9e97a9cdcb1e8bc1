using System.Text.RegularExpressions;

namespace ReliabilityFramework.ExternalCodes.Wrappers;

/// <summary>The user's files that go into each run folder as they are.</summary>
internal static partial class CopiedFiles
{
    private const int LargestSearched = 16 << 20;

    /// <summary>A copy gets this date, so that one which the program has not rewritten is known to be stale.</summary>
    private static readonly DateTime Untouched = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    [GeneratedRegex(@"\{\{ *-?[\p{L}_][\w .:*/+\-^()]{0,80}\}\}")]
    private static partial Regex Placeholder { get; }

    public static void Copy(FileInfo file, ExternalRun run) => file.CopyTo(Path.Combine(run.Folder, file.Name)).LastWriteTimeUtc = Untouched;

    public static bool IsUntouched(string path) => File.GetLastWriteTimeUtc(path) == Untouched;

    /// <summary>The first text that looks like a placeholder, which suggests that the file was meant as a template.</summary>
    public static string? FirstPlaceholder(FileInfo file) =>
        file.Length <= LargestSearched && Placeholder.Match(File.ReadAllText(file.FullName)) is { Success: true } match ? match.Value : null;
}
