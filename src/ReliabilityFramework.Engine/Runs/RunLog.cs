using System.Text;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>The end of what a failed run printed, where the cause usually stands.</summary>
internal static class RunLog
{
    private const int Lines = 6;
    private const int LongestLine = 200;
    private const int BytesRead = 8192;

    /// <summary>Lines to append to a message; empty if the program printed nothing.</summary>
    public static string Tail(IEnumerable<string> logs) => string.Concat(logs.SelectMany(LastLines).Select(line => $"\n  | {line}"));

    public static string EndOf(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            var end = new byte[Math.Min(file.Length, BytesRead)];
            file.Seek(-end.Length, SeekOrigin.End);
            file.ReadExactly(end);
            return Encoding.UTF8.GetString(end);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private static IEnumerable<string> LastLines(string path) => EndOf(path)
        .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .TakeLast(Lines)
        .Select(line => line.Length > LongestLine ? line[..LongestLine] + "…" : line);
}
