namespace ReliabilityFramework.ExternalCodes.Wrappers;

/// <summary>A user's path within a run folder, with either kind of slash.</summary>
internal static class RunPath
{
    public static bool IsInside(string path) =>
        path.Length > 0 && path[0] is not ('/' or '\\') && !Path.IsPathRooted(path) && !path.Split('/', '\\').Contains("..");

    public static string Resolve(ExternalRun run, string path) => Path.Combine(run.Folder, path.Replace('\\', '/'));
}
