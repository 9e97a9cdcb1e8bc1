namespace ReliabilityFramework.ExternalCodes.Wrappers;

/// <summary>A user's path within a run folder, with either kind of slash.</summary>
internal static class RunPath
{
    public static bool IsInside(string path) =>
        path.Length > 0 && path[0] is not ('/' or '\\') && !Path.IsPathRooted(path) && !path.Split('/', '\\').Contains("..");

    /// <summary>The one spelling of a path: ./a\b is a/b.</summary>
    public static string Plain(string path) => string.Join('/', path.Split('/', '\\').Where(part => part is not ("" or ".")));

    public static string Resolve(ExternalRun run, string path) => Path.Combine(run.Folder, Plain(path));
}
