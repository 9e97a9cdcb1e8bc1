using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>What can be read from a plugin's file without running any of it.</summary>
internal static class PluginMetadata
{
    public static AssemblyName Sdk { get; } = typeof(ExtensionAttribute).Assembly.GetName();

    /// <summary>Reads what a plugin offers, and checks that it fits this SDK.</summary>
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
            return new(path, Offers(metadata));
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

    private static List<Offer> Offers(MetadataReader metadata)
    {
        var offers = new List<Offer>();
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
                offers.Add(new(arguments.ReadSerializedString() ?? "", Interfaces(metadata, attribute.Parent)));
            }
        }

        return offers;
    }

    /// <returns>The names of the interfaces that a class has from other assemblies; null if a base class cannot be followed.</returns>
    private static List<string>? Interfaces(MetadataReader metadata, EntityHandle type)
    {
        const int MostBaseClasses = 20;
        var names = new List<string>();
        for (var depth = 0; type.Kind == HandleKind.TypeDefinition && depth < MostBaseClasses; depth++)
        {
            var definition = metadata.GetTypeDefinition((TypeDefinitionHandle)type);
            foreach (var implementation in definition.GetInterfaceImplementations())
            {
                names.Add(NameOf(metadata.GetInterfaceImplementation(implementation).Interface));
            }

            type = definition.BaseType;
        }

        return NameOf(type) == nameof(Object) ? names : null;

        string NameOf(EntityHandle handle) =>
            handle.Kind == HandleKind.TypeReference ? metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)handle).Name) : "";
    }

    /// <summary>A plugin for a newer SDK would otherwise load with no types and no error.</summary>
    private static void CheckSdkVersion(MetadataReader metadata)
    {
        foreach (var handle in metadata.AssemblyReferences)
        {
            var reference = metadata.GetAssemblyReference(handle);
            if (metadata.StringComparer.Equals(reference.Name, Sdk.Name ?? "") && reference.Version > Sdk.Version)
            {
                throw new PluginException(
                    $"it is too new: it was built against SDK {reference.Version}, and this is {Sdk.Version}. Update relia, or rebuild the plugin.");
            }
        }
    }
}
