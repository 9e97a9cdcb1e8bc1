using ReliabilityFramework.Engine.Binding;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>The files that each run of a model reads anew. Templates are not among them, since they were read when the study was opened.</summary>
internal sealed class ModelFiles(string name, BoundObject model)
{
    /// <summary>Stops the study if one no longer is as the study found it, because its runs would be those of two different models.</summary>
    public void RequireUnedited()
    {
        if (All().FirstOrDefault(IsEdited) is { } edited)
        {
            throw new StudyStoppedException(
                $"'{edited}' was edited while '{name}' was running, so the study stopped, and no run that ended since is stored. Start it again.");
        }
    }

    private bool IsEdited(string file) =>
        model.Resources.FirstContentOf(file) is { } first && (!File.Exists(file) || first != model.Resources.Hashes.Of(file));

    private IEnumerable<string> All()
    {
        var parts = model.Setting.Parts.ToList();
        var named = parts.OfType<FixedSetting>().Select(part => (part.Value as FileInfo)?.FullName).OfType<string>();
        var inFolders = from part in parts.OfType<FolderSetting>()
                        from file in Dependencies.FilesUnder(part.Folder.Root)
                        where !part.Folder.Templates.ContainsKey(Path.GetRelativePath(part.Folder.Root, file))
                        select Path.GetFullPath(file);
        var dependencies = Dependencies.Of(model.Setting, model.Resources.ProblemFolder).SelectMany(path => Dependencies.FilesUnder(path.Full));
        return named.Concat(inFolders).Concat(dependencies);
    }
}
