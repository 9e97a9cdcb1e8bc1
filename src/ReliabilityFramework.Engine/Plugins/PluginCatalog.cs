using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>The extensions of every plugin that loaded, and the reason for each that did not.</summary>
internal sealed class PluginCatalog
{
    private readonly List<Plugin> plugins = [];
    private readonly List<Extension> extensions = [];
    private readonly List<PluginFault> faults = [];
    private readonly List<Plugin> waiting = [];

    /// <summary>Finds each FOLDER/NAME/NAME.dll.</summary>
    /// <param name="folders">The first is the installation, whose plugins are loaded on first use. The others' are loaded now, to show their faults.</param>
    public PluginCatalog(IEnumerable<string> folders)
    {
        foreach (var (index, folder) in folders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct().Index())
        {
            InspectFolder(folder);
            var named = index == 0 ? [] : waiting.FindAll(plugin => Path.GetDirectoryName(Path.GetDirectoryName(plugin.Path)) == folder);
            Load(plugin => named.Contains(plugin) || named.Exists(plugin.SharesANameWith));
        }
    }

    /// <summary>Every plugin that can be loaded.</summary>
    public IReadOnlyList<Plugin> Plugins => [.. Extensions.Select(extension => extension.Plugin).Distinct()];

    public IReadOnlyList<Extension> Extensions => Load(_ => true);

    /// <summary>The faults of what has been inspected or loaded so far.</summary>
    public IReadOnlyList<PluginFault> Faults => [.. faults, .. SharedNames()];

    /// <summary>The one extension of that name, or null after reporting why there is none.</summary>
    public Extension? Find(Contract contract, string name, Location namedAt, Diagnostics diagnostics)
    {
        var matches = Load(plugin => plugin.Offers.Any(offer => offer.Is(name.Trim()) && offer.MayMeet(contract)))
            .FindAll(extension => contract.IsMetBy(extension.Type) && extension.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (matches.Count > 1)
        {
            var paths = string.Join(" and ", matches.Select(match => match.Plugin.Path));
            diagnostics.Error(namedAt, $"the {contract.Noun} '{name}' is a duplicate: it is in {paths}. Remove or rename one.");
        }
        else if (matches.Count == 0)
        {
            var candidates = Extensions.Where(extension => contract.IsMetBy(extension.Type));
            var hint = Wording.Suggestion(name, candidates.Select(extension => extension.Name).Order(StringComparer.Ordinal), contract.Plural);
            var unloaded = faults.Where(fault => plugins.All(plugin => plugin.Path != fault.Path)).Select(fault => Path.GetFileName(fault.Path)).ToList();
            var note = unloaded.Count == 0 ? "" : $" It may be in a plugin that did not load: {Wording.List(unloaded)}.";
            diagnostics.Error(namedAt, $"unknown {contract.Noun} '{name}'. {hint}{note}");
        }

        return matches.Count == 1 ? matches[0] : null;
    }

    private void InspectFolder(string folder)
    {
        try
        {
            foreach (var stray in Directory.EnumerateFiles(folder, "*.dll").Order(StringComparer.Ordinal).Take(1))
            {
                faults.Add(new(stray, "not loaded: a plugin needs a folder of its own, as FOLDER/NAME/NAME.dll. Name the folder above it."));
            }

            foreach (var child in Directory.EnumerateDirectories(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal))
            {
                var path = Path.Combine(child, Path.GetFileName(child) + ".dll");
                Attempt(path, () => waiting.Add(PluginMetadata.Inspect(path)));
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            faults.Add(new(folder, $"this folder of plugins cannot be read: {exception.Message}"));
        }
    }

    /// <returns>The extensions of all plugins that are loaded after these.</returns>
    private List<Extension> Load(Predicate<Plugin> isWanted)
    {
        lock (waiting)
        {
            foreach (var plugin in waiting.FindAll(isWanted))
            {
                waiting.Remove(plugin);
                Attempt(plugin.Path, () => Load(plugin));
            }

            return [.. extensions];
        }
    }

    private void Load(Plugin plugin)
    {
        if (plugins.Find(
            other => other.Offers.Count == plugin.Offers.Count && other.SharesANameWith(plugin) && other.Identity.Sha256 == plugin.Identity.Sha256) is { } twin)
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

    private void Attempt(string path, Action step)
    {
        try
        {
            step();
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

    private IEnumerable<PluginFault> SharedNames() =>
        from contract in Contract.All
        from sharing in extensions.Where(extension => contract.IsMetBy(extension.Type)).GroupBy(extension => extension.Name, StringComparer.OrdinalIgnoreCase)
        from later in sharing.Skip(1)
        select new PluginFault(
            later.Plugin.Path,
            $"the {contract.Noun} '{later.Name}' is a duplicate of one in {sharing.First().Plugin.Path}. Neither is used until one is removed or renamed.");
}
