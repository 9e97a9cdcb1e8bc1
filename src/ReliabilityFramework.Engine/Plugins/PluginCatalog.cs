using System.Reflection;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>The extensions of every plugin that loaded, and the reason for each that did not. Any thread may use it.</summary>
internal sealed class PluginCatalog
{
    private readonly Lock gate = new();
    private readonly List<Plugin> plugins = [];
    private readonly List<Extension> extensions = [];
    private readonly List<PluginFault> faults = [];
    private readonly List<Plugin> waiting = [];
    private readonly string? absence;

    /// <summary>Finds each FOLDER/NAME/NAME.dll.</summary>
    /// <param name="folders">The first is the installation, whose plugins are loaded on first use. The others' are loaded now, to show their faults.</param>
    /// <param name="assemblies">Assemblies of the running program that hold extensions.</param>
    public PluginCatalog(IEnumerable<string> folders, IEnumerable<Assembly>? assemblies = null)
    {
        var paths = folders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct().ToList();
        waiting.AddRange(PluginFolder.Inspect(paths[0], faults));
        absence = waiting.Count > 0 ? null : $"No plugin is installed in {paths[0]}. A program gets ours with the package ReliabilityFramework.";
        var defaults = Path.Combine(paths[0], Defaults.FileName);
        try
        {
            Defaults = File.Exists(defaults) ? Defaults.Read(defaults) : new();
        }
        catch (PluginException exception)
        {
            faults.Add(new(defaults, exception.Message));
        }

        foreach (var named in paths.Skip(1).Select(folder => PluginFolder.Inspect(folder, faults)))
        {
            waiting.AddRange(named);
            Load(plugin => named.Contains(plugin) || named.Exists(plugin.SharesANameWith));
            faults.AddRange(named.Intersect(plugins).SelectMany(PluginLoader.MissingLibraries));
        }

        foreach (var plugin in (assemblies ?? []).Distinct().Select(Plugin.Of))
        {
            waiting.Add(plugin);
            Load(other => other == plugin);
        }
    }

    public Defaults Defaults { get; } = new();

    /// <summary>Every plugin that can be loaded.</summary>
    public IReadOnlyList<Plugin> Plugins => [.. Extensions.Select(extension => extension.Plugin).Distinct()];

    public IReadOnlyList<Extension> Extensions => Load(_ => true);

    /// <summary>The faults of what has been inspected or loaded so far.</summary>
    public IReadOnlyList<PluginFault> Faults
    {
        get
        {
            lock (gate)
            {
                return [.. faults, .. SharedNames()];
            }
        }
    }

    /// <summary>The plugins of that name that can be loaded.</summary>
    public List<Plugin> Named(string name) =>
        [.. Load(plugin => plugin.Is(name)).Select(extension => extension.Plugin).Distinct().Where(plugin => plugin.Is(name))];

    /// <summary>The reason, if a plugin of that name was found and could not be loaded.</summary>
    public PluginFault? WhyNotLoaded(string name) => Faults.FirstOrDefault(fault => name.Equals(fault.Unloaded, StringComparison.OrdinalIgnoreCase));

    /// <summary>The one extension of that name, or null after reporting why there is none.</summary>
    public Extension? Find(Contract contract, string name, Location namedAt, Diagnostics diagnostics)
    {
        var matches = Load(plugin => plugin.Declared.Any(declared => declared.Is(name.Trim()) && declared.MayMeet(contract)))
            .FindAll(extension => contract.IsMetBy(extension.Type) && extension.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (matches.Count > 1)
        {
            var paths = string.Join(" and ", matches.Select(match => match.Plugin.Path));
            diagnostics.Error(namedAt, $"the {contract.Noun} '{name}' is a duplicate: it is in {paths}. Remove or rename one.");
        }
        else if (matches.Count == 0)
        {
            var candidates = Extensions.Where(extension => contract.IsMetBy(extension.Type));
            var hint = absence ?? Wording.Suggestion(name, candidates.Select(extension => extension.Name).Order(StringComparer.Ordinal), contract.Plural);
            var unloaded = Faults.Select(fault => fault.Unloaded).OfType<string>().ToList();
            var note = unloaded.Count == 0 ? "" : $" It may be in a plugin that did not load: {Wording.List(unloaded)}.";
            diagnostics.Error(namedAt, $"unknown {contract.Noun} '{name}'. {hint}{note}");
        }

        return matches.Count == 1 ? matches[0] : null;
    }

    /// <returns>The extensions of all plugins that are loaded after these.</returns>
    private List<Extension> Load(Predicate<Plugin> isWanted)
    {
        lock (gate)
        {
            foreach (var plugin in waiting.FindAll(isWanted))
            {
                waiting.Remove(plugin);
                try
                {
                    Load(plugin);
                }
                catch (PluginException exception)
                {
                    faults.Add(PluginFault.NotLoaded(plugin.Path, exception.Message));
                }
            }

            return [.. extensions];
        }
    }

    private void Load(Plugin plugin)
    {
        var alike = plugins.Where(other => other.Declared.Count == plugin.Declared.Count && other.SharesANameWith(plugin));
        if (alike.FirstOrDefault(other => other.Identity.Sha256 == plugin.Identity.Sha256) is { } twin)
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
