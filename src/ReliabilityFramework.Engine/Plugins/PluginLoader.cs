using System.Reflection;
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
            // The library's PluginLoader would first spend 60 ms on probing paths that only a developer's machine has.
            var context = new AssemblyLoadContextBuilder()
                .SetMainAssemblyPath(plugin.Path)
                .IsLazyLoaded(true)
                .PreferDefaultLoadContextAssembly(PluginMetadata.Sdk)
                .Build();
            extensions =
            [
                .. from type in context.LoadFromAssemblyPath(plugin.Path).GetTypes()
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
}
