using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>What can be read from a plugin's file without running any of it.</summary>
internal static class PluginMetadata
{
    public static AssemblyName Sdk { get; } = typeof(ExtensionAttribute).Assembly.GetName();

    private static Version Release { get; } =
        Version.Parse(typeof(ExtensionAttribute).Assembly.GetCustomAttribute<AssemblyFileVersionAttribute>()?.Version ?? "1.0");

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
            return new(path, Declared(metadata)) { References = References(metadata) };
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

    /// <summary>Whether a file is an assembly with an interface that is marked as a contract.</summary>
    public static bool DeclaresContracts(string path)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(path));
            var metadata = image.GetMetadataReader();
            return Attributes(metadata, metadata.CustomAttributes, typeof(ContractAttribute)).Count > 0;
        }
        catch (Exception exception) when (exception is BadImageFormatException or InvalidOperationException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <param name="path">The plugin's file.</param>
    /// <param name="loaded">Its assembly, whose own mark of its build stands for the hash where there is no file.</param>
    public static PluginIdentity Identify(string path, Assembly? loaded = null)
    {
        if (loaded is { Location: "" })
        {
            var mark = Convert.ToHexStringLower(SHA256.HashData(loaded.ManifestModule.ModuleVersionId.ToByteArray()));
            return new(Path.GetFileNameWithoutExtension(path), $"{loaded.GetName().Version}", mark);
        }

        var version = System.Diagnostics.FileVersionInfo.GetVersionInfo(path);
        return new(
            Path.GetFileNameWithoutExtension(path),
            version.ProductVersion is { Length: > 0 } product ? product : version.FileVersion ?? "",
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))));
    }

    private static List<AssemblyNeed> References(MetadataReader metadata)
    {
        var references = new List<AssemblyNeed>();
        foreach (var handle in metadata.AssemblyReferences)
        {
            var reference = metadata.GetAssemblyReference(handle);
            references.Add(new(metadata.GetString(reference.Name), reference.Version));
        }

        return references;
    }

    private static List<DeclaredExtension> Declared(MetadataReader metadata)
    {
        var declaredExtensions = new List<DeclaredExtension>();
        foreach (var attribute in Attributes(metadata, metadata.CustomAttributes, typeof(ExtensionAttribute)))
        {
            declaredExtensions.Add(new(Texts(metadata, attribute, 1)[0], Interfaces(metadata, attribute.Parent)));
        }

        return declaredExtensions;
    }

    private static List<CustomAttribute> Attributes(MetadataReader metadata, CustomAttributeHandleCollection handles, Type wanted)
    {
        var found = new List<CustomAttribute>();
        foreach (var handle in handles)
        {
            var attribute = metadata.GetCustomAttribute(handle);
            if (attribute.Constructor.Kind == HandleKind.MemberReference
                && metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent is { Kind: HandleKind.TypeReference } parent
                && metadata.GetTypeReference((TypeReferenceHandle)parent) is var type
                && metadata.StringComparer.Equals(type.Name, wanted.Name)
                && metadata.StringComparer.Equals(type.Namespace, wanted.Namespace ?? ""))
            {
                found.Add(attribute);
            }
        }

        return found;
    }

    /// <summary>An attribute's first arguments, which are strings. Two bytes come before them (ECMA-335, II.23.3).</summary>
    private static string[] Texts(MetadataReader metadata, CustomAttribute attribute, int count)
    {
        var arguments = metadata.GetBlobReader(attribute.Value);
        arguments.Offset = 2;
        var texts = new string[count];
        for (var i = 0; i < count; i++)
        {
            texts[i] = arguments.ReadSerializedString() ?? "";
        }

        return texts;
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

    /// <summary>
    /// A plugin for a newer SDK would otherwise load with no types and no error, or have its newer members ignored. The SDK's assembly
    /// version tells only the major release, so its package marks each plugin with the whole version.
    /// </summary>
    private static void CheckSdkVersion(MetadataReader metadata)
    {
        foreach (var handle in metadata.AssemblyReferences)
        {
            var reference = metadata.GetAssemblyReference(handle);
            if (metadata.StringComparer.Equals(reference.Name, Sdk.Name ?? ""))
            {
                RequireRelease(reference.Version);
            }
        }

        foreach (var attribute in Attributes(metadata, metadata.GetAssemblyDefinition().GetCustomAttributes(), typeof(AssemblyMetadataAttribute)))
        {
            if (Texts(metadata, attribute, 2) is [var key, var value] && key == Sdk.Name && Version.TryParse(value.Split('-', '+')[0], out var marked))
            {
                RequireRelease(marked);
            }
        }
    }

    /// <summary>A patch adds nothing to the SDK, so only the first two numbers count.</summary>
    private static void RequireRelease(Version built)
    {
        if (new Version(built.Major, built.Minor) > Release)
        {
            throw new PluginException(
                $"it is too new: it was built against SDK {built}, and this is {Release.ToString(2)}. Update relia, or rebuild the plugin.");
        }
    }
}
