using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>The extensions of every plugin that loaded, and the reason for each that did not.</summary>
internal sealed class PluginCatalog
{
    private readonly List<Plugin> plugins = [];
    private readonly List<Extension> extensions = [];
    private readonly List<PluginFault> faults = [];

    /// <summary>Loads each FOLDER/NAME/NAME.dll.</summary>
    public PluginCatalog(IEnumerable<string> folders)
    {
        foreach (var folder in folders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct())
        {
            LoadFolder(folder);
        }

        ReportSharedNames();
    }

    public IReadOnlyList<Plugin> Plugins => plugins;

    public IReadOnlyList<Extension> Extensions => extensions;

    public IReadOnlyList<PluginFault> Faults => faults;

    /// <summary>The one extension of that name, or null after reporting why there is none.</summary>
    public Extension? Find(Contract contract, string name, Location namedAt, Diagnostics diagnostics)
    {
        var candidates = extensions.FindAll(extension => contract.IsMetBy(extension.Type));
        var matches = candidates.FindAll(extension => extension.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (matches.Count > 1)
        {
            var paths = string.Join(" and ", matches.Select(match => match.Plugin.Path));
            diagnostics.Error(namedAt, $"the {contract.Noun} '{name}' is a duplicate: it is in {paths}. Remove or rename one.");
        }
        else if (matches.Count == 0)
        {
            var hint = Wording.Suggestion(name, candidates.Select(extension => extension.Name).Order(StringComparer.Ordinal), contract.Plural);
            var unloaded = faults.Where(fault => plugins.All(plugin => plugin.Path != fault.Path)).Select(fault => Path.GetFileName(fault.Path)).ToList();
            var note = unloaded.Count == 0 ? "" : $" It may be in a plugin that did not load: {Wording.List(unloaded)}.";
            diagnostics.Error(namedAt, $"unknown {contract.Noun} '{name}'. {hint}{note}");
        }

        return matches.Count == 1 ? matches[0] : null;
    }

    private void LoadFolder(string folder)
    {
        try
        {
            foreach (var stray in Directory.EnumerateFiles(folder, "*.dll").Order(StringComparer.Ordinal).Take(1))
            {
                faults.Add(new(stray, "not loaded: a plugin needs a folder of its own, as FOLDER/NAME/NAME.dll. Name the folder above it."));
            }

            foreach (var child in Directory.EnumerateDirectories(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal))
            {
                LoadPlugin(Path.Combine(child, Path.GetFileName(child) + ".dll"));
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            faults.Add(new(folder, $"this folder of plugins cannot be read: {exception.Message}"));
        }
    }

    private void LoadPlugin(string path)
    {
        try
        {
            if (!File.Exists(path))
            {
                throw new PluginException("the file is missing. A plugin's assembly has the name of its folder.");
            }

            var plugin = PluginLoader.Inspect(path);
            if (plugins.Find(other => other.Identity.Sha256 == plugin.Identity.Sha256) is { } twin)
            {
                throw new PluginException($"it is a duplicate of {twin.Path}, which is used. Remove one.");
            }

            var loaded = PluginLoader.Load(plugin);
            plugins.Add(plugin);
            foreach (var extension in loaded)
            {
                Add(extension);
            }
        }
        catch (PluginException exception)
        {
            faults.Add(new(path, $"plugin '{Path.GetFileNameWithoutExtension(path)}' is not loaded: {exception.Message}"));
        }
    }

    private void Add(Extension extension)
    {
        var type = extension.Type;
        var hasContract = Contract.All.Any(contract => contract.IsMetBy(type)) || type.GetInterfaces().Any(face => face.Assembly == type.Assembly);
        if (hasContract)
        {
            extensions.Add(extension);
        }
        else
        {
            faults.Add(new(extension.Plugin.Path, $"the extension '{extension.Name}' implements no contract, such as IModel, and cannot be used."));
        }
    }

    private void ReportSharedNames() => faults.AddRange(
        from contract in Contract.All
        from sharing in extensions.Where(extension => contract.IsMetBy(extension.Type)).GroupBy(extension => extension.Name, StringComparer.OrdinalIgnoreCase)
        from later in sharing.Skip(1)
        select new PluginFault(
            later.Plugin.Path,
            $"the {contract.Noun} '{later.Name}' is a duplicate of one in {sharing.First().Plugin.Path}. Neither is used until one is removed or renamed."));
}
