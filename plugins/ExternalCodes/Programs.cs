namespace ReliabilityFramework.ExternalCodes;

internal static class Programs
{
    /// <summary>A program's full path, or null. Only the PATH is searched: .NET alone would try the current folder first.</summary>
    public static string? Find(string name)
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = Path.IsPathRooted(name) ? [""] : path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat", ""] : [""];
        return folders.SelectMany(folder => endings.Select(ending => Path.GetFullPath(Path.Combine(folder, name + ending)))).FirstOrDefault(File.Exists);
    }
}
