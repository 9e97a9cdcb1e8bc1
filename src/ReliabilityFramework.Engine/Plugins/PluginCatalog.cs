using System.Reflection;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>The extensions of every plugin that loaded, and the reason for each that did not. Any thread may use it.</summary>
internal sealed class PluginCatalog
{
    private const string StockPrefix = "ReliabilityFramework.";

    private readonly Lock gate = new();
    private readonly List<PluginFault> faults = [];
    private readonly LoadedPlugins loaded;
    private readonly string? absence;

    /// <summary>Finds each FOLDER/NAME/NAME.dll.</summary>
    /// <param name="folders">The first is the installation, whose plugins are loaded on first use. The others' are loaded now, to show their faults.</param>
    /// <param name="assemblies">Assemblies of the running program that hold extensions.</param>
    public PluginCatalog(IEnumerable<string> folders, IEnumerable<Assembly>? assemblies = null)
    {
        var paths = folders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct().ToList();
        var installed = PluginFolder.Inspect(paths[0], faults);
        var record = new FirstRelease(paths[0]);
        foreach (var plugin in installed.Where(plugin => plugin.Name.StartsWith(StockPrefix, StringComparison.Ordinal)))
        {
            plugin.StockRecord = record;
        }

        absence = installed.Count > 0 ? null : $"No plugin is installed in {paths[0]}. A program gets ours with the package ReliabilityFramework.";
        Defaults = ReadDefaults(Path.Combine(paths[0], Defaults.FileName));

        List<Assembly> program = [.. (assemblies ?? []).Distinct()];
        List<Plugin> named = [.. paths.Skip(1).SelectMany(folder => PluginFolder.Inspect(folder, faults))];
        var hosted = program.ConvertAll(Plugin.Of);
        loaded = new([.. installed, .. named, .. hosted], program, faults);
        if (named.Count + hosted.Count > 0)
        {
            loaded.Load(plugin => named.Contains(plugin) || named.Exists(plugin.SharesANameWith) || hosted.Contains(plugin));
            faults.AddRange(named.Intersect(loaded.Plugins).SelectMany(PluginLoader.MissingLibraries));
        }
    }

    public Defaults Defaults { get; }

    public OptionNames Names { get; init; } = new();

    /// <summary>Every plugin that can be loaded.</summary>
    public IReadOnlyList<Plugin> Plugins => AfterLoading(_ => true, () => loaded.Plugins.ToList());

    /// <summary>The SDK's contracts, and those that the plugins declare.</summary>
    public IReadOnlyList<Contract> Contracts => AfterLoading(_ => true, () => loaded.Contracts.ToList());

    public IReadOnlyList<Extension> Extensions => AfterLoading(_ => true, () => loaded.Extensions.ToList());

    /// <summary>The faults of what has been inspected or loaded so far.</summary>
    public IReadOnlyList<PluginFault> Faults => AfterLoading<List<PluginFault>>(_ => false, () => [.. faults, .. SharedNames()]);

    /// <summary>The plugins of that name that can be loaded.</summary>
    public List<Plugin> Named(string name) =>
        AfterLoading(plugin => plugin.Is(name), () => loaded.Plugins.FindAll(plugin => plugin.Is(name)));

    /// <summary>The reason, if a plugin of that name was found and could not be loaded.</summary>
    public PluginFault? WhyNotLoaded(string name) =>
        Faults.FirstOrDefault(fault => name.Equals(fault.Unloaded, StringComparison.OrdinalIgnoreCase));

    /// <summary>The extensions that fill a contract, without the stock ones that give way to a customer's.</summary>
    public List<Extension> Meeting(Contract contract) =>
        AfterLoading(plugin => plugin.Declared.Any(declared => declared.MayMeet(contract)), () => Preferred(contract, LoadedFor(contract)));

    /// <summary>The one extension of that name, or null after reporting why there is none.</summary>
    public Extension? Find(Contract contract, string name, Location namedAt, Diagnostics diagnostics)
    {
        var wanted = name.Trim();
        var all = AfterLoading(
            plugin => plugin.Declared.Any(declared => declared.Is(wanted) && declared.MayMeet(contract)),
            () => LoadedFor(contract).FindAll(extension => extension.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)));
        var matches = all.Count > 1 ? Preferred(contract, all) : all;
        if (matches.Count > 1)
        {
            var paths = string.Join(" and ", matches.Select(match => match.Plugin.Path));
            diagnostics.Error(namedAt, $"the {contract.Noun} '{name}' is a duplicate: it is in {paths}. Remove or rename one.");
            return null;
        }

        if (matches.Count == 0)
        {
            var known = Meeting(contract).Select(extension => extension.Name).Order(StringComparer.Ordinal);
            var hint = absence ?? Wording.Suggestion(name, known, contract.Plural);
            var unloaded = Faults.Select(fault => fault.Unloaded).OfType<string>().ToList();
            var note = unloaded.Count == 0 ? "" : $" It may be in a plugin that did not load: {Wording.List(unloaded)}.";
            diagnostics.Error(namedAt, $"unknown {contract.Noun} '{name}'. {hint}{note}");
            return null;
        }

        if (all.Count > 1)
        {
            diagnostics.Note(namedAt, $"this is the {contract.Noun} '{name}' of {matches[0].Plugin.Name}, and not the newer stock one of that name.");
        }

        return matches[0];
    }

    private Defaults ReadDefaults(string path)
    {
        try
        {
            return File.Exists(path) ? Defaults.Read(path) : new();
        }
        catch (PluginException exception)
        {
            faults.Add(new(path, exception.Message));
            return new();
        }
    }

    private T AfterLoading<T>(Predicate<Plugin> isWanted, Func<T> read)
    {
        lock (gate)
        {
            loaded.Load(isWanted);
            return read();
        }
    }

    private List<Extension> LoadedFor(Contract contract) => loaded.Extensions.FindAll(extension => contract.IsMetBy(extension.Type));

    /// <summary>A customer may have used a name before we did, and their problems must go on meaning what they did.</summary>
    private static List<Extension> Preferred(Contract contract, List<Extension> extensions)
    {
        var customers = extensions.Where(extension => !extension.Plugin.IsStock).Select(extension => extension.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return extensions.FindAll(
            extension => !customers.Contains(extension.Name) || extension.Plugin.StockRecord?.Had(contract, extension.Name) != false);
    }

    private IEnumerable<PluginFault> SharedNames() =>
        from contract in loaded.Extensions.Count == 0 ? [] : loaded.Contracts
        from sharing in Preferred(contract, LoadedFor(contract)).GroupBy(extension => extension.Name, StringComparer.OrdinalIgnoreCase)
        from later in sharing.Skip(1)
        select new PluginFault(
            later.Plugin.Path,
            $"the {contract.Noun} '{later.Name}' is a duplicate of one in {sharing.First().Plugin.Path}. "
            + "Neither is used until one is removed or renamed.");
}
