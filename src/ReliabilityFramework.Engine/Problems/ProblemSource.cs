using System.Text;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>A problem's document, with the file that it stands for, beside which its paths start.</summary>
internal sealed record ProblemSource(SourceFile File, JsonItem Document)
{
    /// <summary>Reads a file, or a folder's problem.json; null after a mistake.</summary>
    public static ProblemSource? Read(string path, Defaults defaults, Diagnostics diagnostics)
    {
        path = Directory.Exists(path) ? Path.Combine(path, "problem.json") : path;
        if (SourceFile.Read(path, Location.CommandLine, diagnostics) is not { } file)
        {
            return null;
        }

        var importer = defaults.Importers.GetValueOrDefault(Path.GetExtension(path).TrimStart('.'));
        var document = importer is null ? JsonFileReader.Read(file, diagnostics) : Importing(path, importer);
        return document is null ? null : new(file, document);
    }

    /// <summary>A file, if there is one, with what a program adds to it. The text and its hash then take that in too.</summary>
    public static ProblemSource? Read(string? path, IReadOnlyList<CodeEntry> entries, Defaults defaults, Diagnostics diagnostics)
    {
        var source = path is null ? new(new("problem", []), new JsonMap(new("problem"), [])) : Read(path, defaults, diagnostics);
        if (source is null || entries.Count == 0)
        {
            return source;
        }

        var text = $"{source.File.Text}\n// From the program:\n{CodeDocument.Text(entries)}".TrimStart();
        return new(new(source.File.Path, Encoding.UTF8.GetBytes(text)), CodeDocument.Add(source.Document, entries));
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
