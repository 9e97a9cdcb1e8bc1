using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>Loads one plugin into a context of its own, which shares only the SDK and its imports. The only user of McMaster's library.</summary>
internal static class PluginLoader
{
    /// <returns>Its extensions, and the contracts that it declares.</returns>
    public static (List<Extension> Extensions, List<Contract> Contracts) Load(Plugin plugin)
    {
        List<Extension> extensions;
        List<Contract> contracts;
        try
        {
            plugin.Assembly ??= InOwnContext(plugin);
            plugin.ContractsAssembly = ContractsOf(plugin, plugin.Assembly);
            var types = plugin.Assembly.GetTypes();
            extensions =
            [
                .. from type in types
                   let attribute = type.GetCustomAttribute<ExtensionAttribute>()
                   where attribute is not null
                   select new Extension(attribute.Name, attribute.Description, type, plugin),
            ];
            var interfaces = types.Concat(plugin.ContractsAssembly?.GetTypes() ?? []).Where(type => type.IsInterface);
            contracts = [.. interfaces.Select(Contract.DeclaredBy).OfType<Contract>()];
        }
        catch (Exception exception)
        {
            // Whatever loading a stranger's assembly throws, the other plugins must still work.
            throw new PluginException(Explain((exception as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? exception));
        }

        return extensions.Count + contracts.Count > 0
            ? (extensions, contracts)
            : throw new PluginException("it is empty: none of its classes has the [Extension] attribute.");
    }

    /// <summary>A library is otherwise missed only when a model first needs it, which may be hours into a study.</summary>
    public static IEnumerable<PluginFault> MissingLibraries(Plugin plugin)
    {
        var context = plugin.Assembly is { } main ? AssemblyLoadContext.GetLoadContext(main) : null;
        var waiting = new Queue<AssemblyName>(plugin.Assembly?.GetReferencedAssemblies() ?? []);
        var seen = new HashSet<string>();
        while (waiting.TryDequeue(out var wanted))
        {
            if (!seen.Add(wanted.FullName))
            {
                continue;
            }

            var library = TryLoad(context, wanted);
            if (library is null || library.GetName().Version < wanted.Version)
            {
                var found = library is null ? "whatever uses that will fail" : $"has only {library.GetName().Version}";
                yield return new(plugin.Path, $"plugin '{plugin.Name}' needs {wanted.Name}.dll {wanted.Version}, and {found}. Copy it beside the plugin.");
            }
            else if (AssemblyLoadContext.GetLoadContext(library) == context)
            {
                Array.ForEach(library.GetReferencedAssemblies(), waiting.Enqueue);
            }
        }
    }

    public static Assembly? TryLoad(AssemblyLoadContext? context, AssemblyName library)
    {
        try
        {
            return context?.LoadFromAssemblyName(library);
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException)
        {
            return null;
        }
    }

    private static string Explain(Exception cause)
    {
        if (cause is not FileNotFoundException { FileName: { } missing } || !AssemblyNameInfo.TryParse(missing, out var needed))
        {
            return $"{Wording.Reason(cause)} Check that its libraries lie beside it, and that it was built for this release.";
        }

        var owner = BasePlugins.OwnerOf(new(needed.Name, needed.Version ?? new()));
        return $"it needs {needed.Name} {needed.Version}, which is missing. If '{owner}' is its base plugin, install that. "
            + "If it is a library, copy it beside the plugin.";
    }

    private static Assembly? ContractsOf(Plugin plugin, Assembly main)
    {
        var name = plugin.Name + Plugin.ContractsSuffix;
        return File.Exists(plugin.Beside(name)) && PluginMetadata.DeclaresContracts(plugin.Beside(name))
            ? AssemblyLoadContext.GetLoadContext(main)?.LoadFromAssemblyName(new(name))
            : null;
    }

    // The library's PluginLoader would first spend 60 ms on probing paths that only a developer's machine has.
    private static Assembly InOwnContext(Plugin plugin)
    {
        var builder = new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(plugin.Path)
            .IsLazyLoaded(true)
            .PreferDefaultLoadContextAssembly(PluginMetadata.Sdk);
        if (plugin.Imports.Count > 0)
        {
            builder.SetDefaultContext(new ImportContext(plugin.Imports));
            foreach (var name in plugin.Imports.Keys)
            {
                builder.PreferDefaultLoadContextAssembly(new(name));
            }

            // The library would also share whatever those refer to, and the plugin may have another version of it.
            var own = Directory.GetFiles(Path.GetDirectoryName(plugin.Path) ?? "", "*.dll").Select(file => Path.GetFileNameWithoutExtension(file));
            foreach (var name in own.Where(name => !plugin.Imports.ContainsKey(name) && name != PluginMetadata.Sdk.Name))
            {
                builder.PreferLoadContextAssembly(new() { Name = name });
            }
        }

        return builder.Build().LoadFromAssemblyPath(plugin.Path);
    }

    /// <summary>Gives the imported assemblies, and for all others the host's.</summary>
    private sealed class ImportContext(IReadOnlyDictionary<string, Assembly> imports) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) => imports.GetValueOrDefault(assemblyName.Name ?? "");
    }
}
