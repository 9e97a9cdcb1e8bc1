using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>Loads one plugin into a context of its own, which shares only the SDK with the host. The only user of McMaster's library.</summary>
internal static class PluginLoader
{
    public static IReadOnlyList<Extension> Load(Plugin plugin)
    {
        List<Extension> extensions;
        try
        {
            plugin.Assembly ??= InOwnContext(plugin.Path);
            extensions =
            [
                .. from type in plugin.Assembly.GetTypes()
                   let attribute = type.GetCustomAttribute<ExtensionAttribute>()
                   where attribute is not null
                   select new Extension(attribute.Name, attribute.Description, type, plugin),
            ];
        }
        catch (Exception exception)
        {
            // Whatever loading a stranger's assembly throws, the other plugins must still work.
            var cause = (exception as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? exception;
            throw new PluginException($"{Wording.Reason(cause)} Check that its libraries lie beside it, and that it was built for this release.");
        }

        return extensions.Count > 0 ? extensions : throw new PluginException("it is empty: none of its classes has the [Extension] attribute.");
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

    // The library's PluginLoader would first spend 60 ms on probing paths that only a developer's machine has.
    private static Assembly InOwnContext(string path) => new AssemblyLoadContextBuilder()
        .SetMainAssemblyPath(path)
        .IsLazyLoaded(true)
        .PreferDefaultLoadContextAssembly(PluginMetadata.Sdk)
        .Build()
        .LoadFromAssemblyPath(path);

    private static Assembly? TryLoad(AssemblyLoadContext? context, AssemblyName library)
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
}
