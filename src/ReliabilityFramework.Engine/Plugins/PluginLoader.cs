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
    public static IEnumerable<PluginFault> MissingLibraries(Plugin plugin) =>
        from library in plugin.Assembly?.GetReferencedAssemblies() ?? []
        where !CanLoad(plugin.Assembly, library)
        select new PluginFault(
            plugin.Path, $"plugin '{plugin.Name}' needs {library.Name}.dll {library.Version}, and whatever uses that will fail. Copy it beside the plugin.");

    // The library's PluginLoader would first spend 60 ms on probing paths that only a developer's machine has.
    private static Assembly InOwnContext(string path) => new AssemblyLoadContextBuilder()
        .SetMainAssemblyPath(path)
        .IsLazyLoaded(true)
        .PreferDefaultLoadContextAssembly(PluginMetadata.Sdk)
        .Build()
        .LoadFromAssemblyPath(path);

    private static bool CanLoad(Assembly? plugin, AssemblyName library)
    {
        try
        {
            return plugin is not null && AssemblyLoadContext.GetLoadContext(plugin)?.LoadFromAssemblyName(library) is not null;
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException)
        {
            return false;
        }
    }
}
