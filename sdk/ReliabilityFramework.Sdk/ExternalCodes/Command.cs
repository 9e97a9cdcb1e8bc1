namespace ReliabilityFramework.Sdk;

/// <summary>A program and its arguments. No shell reads them, so they arrive unchanged.</summary>
/// <param name="Program">A name to look up on the PATH, or a full path.</param>
/// <param name="Arguments">The arguments.</param>
public sealed record Command(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>Variables to set, beside those that the host has.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = new Dictionary<string, string>();

    /// <summary>The exit codes with which the run goes on. Any other fails it.</summary>
    public IReadOnlyList<int> ExitCodes { get; init; } = [0];

    /// <summary>The program's full path on this machine, or null. Only the PATH is searched, and never the current folder.</summary>
    public string? Locate()
    {
        var path = System.Environment.GetEnvironmentVariable("PATH") ?? "";
        path = Environment.GetValueOrDefault("PATH", path);
        var folders = Path.IsPathRooted(Program) ? [""] : path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat", ""] : [""];
        return folders.SelectMany(folder => endings.Select(ending => Path.GetFullPath(Path.Combine(folder, Program + ending)))).FirstOrDefault(File.Exists);
    }
}
