using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Templates;

/// <summary>A folder tree as a template. Each text file with a placeholder is filled in, and all else is copied.</summary>
/// <param name="Root">The folder.</param>
/// <param name="Templates">The files with placeholders, by their path within the folder.</param>
internal sealed record TemplateFolder(string Root, IReadOnlyDictionary<string, Template> Templates)
{
    /// <summary>A larger file is a mesh or a result, and is not searched.</summary>
    private const long LargestTemplate = 64 << 20;

    public static TemplateFolder Read(string root, Location namedAt, Diagnostics diagnostics)
    {
        var templates = new Dictionary<string, Template>();
        foreach (var path in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            var bytes = new FileInfo(path).Length is > 0 and <= LargestTemplate ? SourceFile.ReadBytes(path, namedAt, diagnostics) : null;
            if (bytes is not null && IsText(bytes) && new SourceFile(path, bytes) is var file && file.Text.Contains("{{", StringComparison.Ordinal))
            {
                templates[Path.GetRelativePath(root, path)] = Template.Of(file, diagnostics);
            }
        }

        return new(root, templates);
    }

    /// <summary>Text holds no zero byte, unless it is UTF-16.</summary>
    private static bool IsText(byte[] bytes) => bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || !bytes.AsSpan().Contains((byte)0);
}

/// <summary>A folder with one sample's values, as an external code sees it.</summary>
internal sealed class FilledFolder(string root, IReadOnlyDictionary<string, FilledTemplate> templates) : ITemplate
{
    public void WriteTo(string path)
    {
        Directory.CreateDirectory(path);
        foreach (var folder in Directory.EnumerateDirectories(root, "*", SearchOption.AllDirectories))
        {
            Directory.CreateDirectory(Path.Combine(path, Path.GetRelativePath(root, folder)));
        }

        foreach (var name in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(root, file)))
        {
            // A template is copied first too, so that a script stays executable.
            var copy = new FileInfo(Path.Combine(root, name)).CopyTo(Path.Combine(path, name));
            copy.IsReadOnly = false;
            templates.GetValueOrDefault(name)?.WriteTo(copy.FullName);
        }
    }
}
