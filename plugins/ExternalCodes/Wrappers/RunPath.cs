namespace ReliabilityFramework.ExternalCodes.Wrappers;

/// <summary>A user's path within a run folder, with either kind of slash.</summary>
internal static class RunPath
{
    public static void RequireInside(IEnumerable<string> paths, string input, IMistakes mistakes)
    {
        foreach (var path in paths.Where(path => !IsInside(path)))
        {
            mistakes.Add($"'{path}' does not lie inside the run folder. Use a relative path with no '..'.", input);
        }
    }

    public static bool IsInside(string path) =>
        path.Length > 0 && path[0] is not ('/' or '\\') && !Path.IsPathRooted(path) && !path.Split('/', '\\').Contains("..");

    /// <summary>The one spelling of a path: ./a\b is a/b.</summary>
    public static string Plain(string path) => string.Join('/', path.Split('/', '\\').Where(part => part is not ("" or ".")));

    public static string Resolve(ExternalRun run, string path) => Path.Combine(run.Folder, Plain(path));

    /// <summary>The full path, with the folders that lead to it made.</summary>
    public static string Prepare(ExternalRun run, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Resolve(run, path)) ?? run.Folder);
        return Resolve(run, path);
    }
}
