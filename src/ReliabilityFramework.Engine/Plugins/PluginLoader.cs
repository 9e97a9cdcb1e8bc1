using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using McMaster.NETCore.Plugins.Loader;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>Loads one plugin into a context of its own, which shares only the SDK with the host. The only user of McMaster's library.</summary>
internal static class PluginLoader
{
    private static readonly AssemblyName Sdk = typeof(ExtensionAttribute).Assembly.GetName();

    /// <summary>Reads what a plugin offers, and checks that it fits this SDK, without running any of it.</summary>
    public static Plugin Inspect(string path)
    {
        if (!File.Exists(path))
        {
            throw new PluginException("the file is missing. A plugin's assembly has the name of its folder.");
        }

        try
        {
            using var image = new PEReader(File.OpenRead(path));
            var metadata = image.GetMetadataReader();
            CheckSdkVersion(metadata);
            return new(path, ExtensionNames(metadata));
        }
        catch (Exception exception) when (exception is BadImageFormatException or InvalidOperationException)
        {
            throw new PluginException("it is not a .NET assembly, or is damaged. Build or copy it again.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new PluginException($"it cannot be read: {exception.Message}");
        }
    }

    public static PluginIdentity Identify(string path)
    {
        var version = System.Diagnostics.FileVersionInfo.GetVersionInfo(path);
        return new(
            Path.GetFileNameWithoutExtension(path),
            version.ProductVersion is { Length: > 0 } product ? product : version.FileVersion ?? "",
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))));
    }

    public static IReadOnlyList<Extension> Load(Plugin plugin)
    {
        List<Extension> extensions;
        try
        {
            // The library's PluginLoader would first spend 60 ms on probing paths that only a developer's machine has.
            var context = new AssemblyLoadContextBuilder().SetMainAssemblyPath(plugin.Path).IsLazyLoaded(true).PreferDefaultLoadContextAssembly(Sdk).Build();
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

    private static HashSet<string> ExtensionNames(MetadataReader metadata)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var handle in metadata.CustomAttributes)
        {
            var attribute = metadata.GetCustomAttribute(handle);
            if (attribute.Constructor.Kind == HandleKind.MemberReference
                && metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent is { Kind: HandleKind.TypeReference } parent
                && metadata.GetTypeReference((TypeReferenceHandle)parent) is var type
                && metadata.StringComparer.Equals(type.Name, nameof(ExtensionAttribute))
                && metadata.StringComparer.Equals(type.Namespace, typeof(ExtensionAttribute).Namespace ?? ""))
            {
                // Two bytes come before the first argument, which is the name (ECMA-335, II.23.3).
                var arguments = metadata.GetBlobReader(attribute.Value);
                arguments.Offset = 2;
                names.Add(arguments.ReadSerializedString() ?? "");
            }
        }

        return names;
    }

    /// <summary>A plugin for a newer SDK would otherwise load with no types and no error.</summary>
    private static void CheckSdkVersion(MetadataReader metadata)
    {
        var wanted = metadata.AssemblyReferences
            .Select(metadata.GetAssemblyReference)
            .Where(reference => metadata.StringComparer.Equals(reference.Name, Sdk.Name ?? ""))
            .Select(reference => reference.Version)
            .FirstOrDefault();
        if (wanted > Sdk.Version)
        {
            throw new PluginException(
                $"it is too new: it was built against SDK {wanted}, and this is {Sdk.Version}. Update relia, or rebuild the plugin.");
        }
    }
}
