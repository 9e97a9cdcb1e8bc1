using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace ReliabilityFramework.Engine.Resources;

/// <summary>The hashes of what a run depends on. Those of files outside its folder are remembered, while their size and date stay.</summary>
internal sealed class FileHashes
{
    private readonly ConcurrentDictionary<(string Path, long Length, DateTime Written), string> known = [];

    /// <summary>Each file of a folder: its path within that, and then its hash.</summary>
    public static IEnumerable<string> Contents(string folder) =>
        from path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        from part in new[] { Path.GetRelativePath(folder, path), Hash(path) }
        select part;

    public string Of(string path)
    {
        var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path);
        var state = (path, file.Length, file.LastWriteTimeUtc);
        try
        {
            // A device has no length, and may never end.
            return known.TryGetValue(state, out var hash) ? hash : known[state] = file.Length == 0 ? "" : Hash(path);
        }
        catch (UnauthorizedAccessException)
        {
            // A licensed program may be run but not read.
            return $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
        }
    }

    /// <summary>An assembly's own code, and every library beside it, of which any may take part in its results.</summary>
    public static string BuildOf(System.Reflection.Assembly assembly)
    {
        var folder = Path.GetDirectoryName(assembly.Location) is [_, ..] own ? own : AppContext.BaseDirectory;
        var runtimes = Path.Combine(folder, "runtimes");
        var files = Directory.GetFiles(folder).Concat(Directory.Exists(runtimes) ? Directory.GetFiles(runtimes, "*", SearchOption.AllDirectories) : []);
        var libraries = files.Where(file => Path.GetFileName(file).Split('.').Skip(1).Intersect(["dll", "so", "dylib"]).Any());
        return string.Join(' ', libraries.Order(StringComparer.Ordinal).Select(Hash).Prepend(assembly.ManifestModule.ModuleVersionId.ToString()));
    }

    private static string Hash(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
