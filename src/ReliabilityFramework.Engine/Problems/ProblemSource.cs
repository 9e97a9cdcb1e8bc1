using System.Text;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>A problem's document, with the file that it stands for, beside which its paths start.</summary>
internal sealed record ProblemSource(SourceFile File, JsonItem Document)
{
    /// <summary>What a problem is called that has no file.</summary>
    public const string NoFile = "problem";

    /// <summary>A file or a text, if there is one, with what a program adds to it. The text and its hash then take that in too.</summary>
    /// <returns>The source, or null after a mistake.</returns>
    public static ProblemSource? Read(string? path, string? text, IReadOnlyList<CodeEntry> entries, Defaults defaults, Diagnostics diagnostics)
    {
        var source = (path, text) switch
        {
            (_, not null) => Parse(new(path ?? NoFile, Encoding.UTF8.GetBytes(text)), diagnostics),
            (not null, _) => ReadFile(FileOf(path), defaults, diagnostics),
            _ => new(new(NoFile, []), new JsonMap(new(NoFile), [])),
        };
        if (source is null || entries.Count == 0)
        {
            return source;
        }

        var whole = $"{source.File.Text}\n// From the program:\n{CodeDocument.Text(entries)}".TrimStart();
        return new(new(source.File.Path, Encoding.UTF8.GetBytes(whole)), CodeDocument.Add(source.Document, entries));
    }

    /// <summary>A folder stands for its problem.json.</summary>
    public static string FileOf(string path) => Directory.Exists(path) ? Path.Combine(path, "problem.json") : path;

    private static ProblemSource? Parse(SourceFile file, Diagnostics diagnostics) =>
        JsonFileReader.Read(file, diagnostics) is { } document ? new(file, document) : null;

    private static ProblemSource? ReadFile(string path, Defaults defaults, Diagnostics diagnostics)
    {
        if (SourceFile.Read(path, Location.Options, diagnostics) is not { } file)
        {
            return null;
        }

        var importer = defaults.Importers.GetValueOrDefault(Path.GetExtension(path).TrimStart('.'));
        return importer is null ? Parse(file, diagnostics) : new(file, Importing(path, importer));
    }

    /// <summary>The problem that a file of another format stands for: one event, which imports it.</summary>
    private static JsonMap Importing(string path, string importer)
    {
        var at = new Location(path, 1, 1);
        var files = new JsonList(at, [new JsonText(at, Path.GetFileName(path))]);
        var top = new JsonMap(at, [new(Contract.Importer.Key, at, new JsonText(at, importer)), new("files", at, files)]);
        return new(at, [new("events", at, new JsonMap(at, [new("top", at, top)]))]);
    }
}
