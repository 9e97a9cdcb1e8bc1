using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>The files and folders that a model says it 'dependsOn'.</summary>
internal static class Dependencies
{
    public static IEnumerable<(string Full, Location NamedAt)> Of(ObjectSetting model, string problemFolder) =>
        from item in (model.Common?.Given(nameof(ModelSettings.DependsOn)) as ListSetting)?.Items.OfType<FixedSetting>() ?? []
        let written = item.Value as string
        where written is not null
        select (Path.GetFullPath(written.Replace('\\', '/'), problemFolder), item.Location);

    /// <summary>A file itself, or all within a folder, in a fixed order.</summary>
    public static IEnumerable<string> FilesUnder(string path) =>
        Directory.Exists(path) ? Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal) : [path];

    public static void Check(ObjectSetting model, string problemFolder, Diagnostics diagnostics)
    {
        foreach (var (path, namedAt) in Of(model, problemFolder))
        {
            foreach (var file in FilesUnder(path))
            {
                SourceFile.Exists(file, namedAt, diagnostics);
            }
        }
    }
}
