using System.Reflection;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>Loads plugins when they are wanted, each after those that it stands on. One thread at a time may use it.</summary>
/// <param name="found">Every plugin that was found, none of which is loaded yet.</param>
/// <param name="program">The assemblies of the running program that hold extensions.</param>
/// <param name="faults">Receives what cannot be used, with the reason.</param>
internal sealed class LoadedPlugins(IReadOnlyList<Plugin> found, IReadOnlyList<Assembly> program, List<PluginFault> faults)
{
    private readonly List<Plugin> waiting = [.. found];

    /// <summary>The plugins that are waiting for their bases, the outermost first.</summary>
    private readonly List<Plugin> underWay = [];

    public List<Plugin> Plugins { get; } = [];

    public List<Extension> Extensions { get; } = [];

    public List<Contract> Contracts { get; } = [.. Contract.BuiltIn];

    public void Load(Predicate<Plugin> isWanted)
    {
        while (waiting.Find(isWanted) is { } plugin)
        {
            waiting.Remove(plugin);
            underWay.Add(plugin);
            try
            {
                Load(plugin);
            }
            catch (PluginException exception)
            {
                faults.Add(PluginFault.NotLoaded(plugin.Path, exception.Message));
            }
            finally
            {
                underWay.Remove(plugin);
            }
        }
    }

    private static bool HasContract(Extension extension)
    {
        var plugin = extension.Plugin;
        return Contract.BuiltIn.Any(contract => contract.IsMetBy(extension.Type)) || extension.Type.GetInterfaces().Any(face =>
            face.Assembly == extension.Type.Assembly || plugin.Imports.ContainsValue(face.Assembly) || Contract.DeclaredBy(face) is not null);
    }

    private void Load(Plugin plugin)
    {
        var alike = Plugins.Where(other => other.Declared.Count == plugin.Declared.Count
            && (other.SharesANameWith(plugin) || other.Is(plugin.Name)));
        if (alike.FirstOrDefault(other => other.Identity.Sha256 == plugin.Identity.Sha256) is { } twin)
        {
            throw new PluginException($"it is a duplicate of {twin.Path}, which is used. Remove one.");
        }

        foreach (var reference in plugin.References.Where(reference => !plugin.Is(BasePlugins.OwnerOf(reference))))
        {
            ImportIfOfABase(plugin, reference);
        }

        ShareContractsWithProgram(plugin);
        var (extensions, contracts) = PluginLoader.Load(plugin);
        Plugins.Add(plugin);
        Contracts.AddRange(contracts);
        foreach (var extension in extensions)
        {
            if (HasContract(extension))
            {
                Extensions.Add(extension);
                continue;
            }

            faults.Add(new(
                plugin.Path,
                $"the extension '{extension.Name}' implements no contract, such as IModel, and cannot be used. "
                + "Another plugin's interface is one if it is marked [Contract]."));
        }
    }

    private void ImportIfOfABase(Plugin plugin, AssemblyNeed reference)
    {
        var owner = BasePlugins.OwnerOf(reference);
        List<Plugin> holders = [.. found.Where(other => BasePlugins.Holds(other, reference))];
        if ((plugin.IsStock && holders.Count == 0) || BasePlugins.IsPrivate(plugin, reference, holders))
        {
            return;
        }

        if (underWay.Find(holders.Contains) is { } first)
        {
            var circle = string.Join(" -> ", underWay.SkipWhile(other => other != first).Append(first).Select(other => other.Name));
            throw new PluginException($"plugins need each other in a circle: {circle}. Move the contracts that they share into one of them.");
        }

        Load(holders.Contains);
        var loaded = holders.FindAll(Plugins.Contains);
        if (loaded.Count > 1)
        {
            throw new PluginException($"its base plugin '{owner}' is installed twice, as {loaded[0].Path} and {loaded[1].Path}. Remove one.");
        }

        if (loaded is [var source])
        {
            BasePlugins.Import(plugin, reference, source);
        }
        else if (faults.Find(fault => owner.Equals(fault.Unloaded, StringComparison.OrdinalIgnoreCase)) is { } fault)
        {
            throw new PluginException($"its base {fault.Reason}");
        }
        else if (File.Exists(plugin.Beside(reference.Name)))
        {
            throw new PluginException(
                $"its base plugin '{owner}' is missing, or lacks {reference.Name}.dll. Install version {reference.Version.ToString(3)} or a later one. "
                + $"If those contracts are this plugin's own, name their assembly {plugin.Name}{Plugin.ContractsSuffix}.");
        }
    }

    /// <summary>A program that implements a plugin's contract has that assembly already, and the plugin must see the same one.</summary>
    private void ShareContractsWithProgram(Plugin plugin)
    {
        foreach (var name in program.SelectMany(assembly => assembly.GetReferencedAssemblies()))
        {
            var reference = new AssemblyNeed(name.Name ?? "", name.Version ?? new());
            if (plugin.Assembly is not null || !plugin.Is(BasePlugins.OwnerOf(reference)) || !PluginMetadata.DeclaresContracts(plugin.Beside(reference.Name)))
            {
                continue;
            }

            if (PluginLoader.TryLoad(System.Runtime.Loader.AssemblyLoadContext.Default, name) is not { } own)
            {
                continue;
            }

            if (plugin.Is(reference.Name))
            {
                plugin.Assembly = own;
            }
            else
            {
                plugin.Imports[reference.Name] = own;
            }
        }
    }
}
