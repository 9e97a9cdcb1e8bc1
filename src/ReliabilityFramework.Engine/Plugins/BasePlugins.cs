using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>
/// The rules by which one plugin stands on another. A reference to NAME or to NAME.Contracts is to the installed plugin NAME, so that both
/// see the very same interfaces. A copy of that assembly, which a build leaves beside the plugin, is then passed over.
/// </summary>
internal static class BasePlugins
{
    /// <summary>The name of the plugin that would hold an assembly.</summary>
    public static string OwnerOf(AssemblyNeed reference) => reference.Name.EndsWith(Plugin.ContractsSuffix, StringComparison.OrdinalIgnoreCase)
        ? reference.Name[..^Plugin.ContractsSuffix.Length]
        : reference.Name;

    public static bool Holds(Plugin candidate, AssemblyNeed reference) => candidate.Is(reference.Name)
        || (candidate.Is(OwnerOf(reference)) && PluginMetadata.DeclaresContracts(candidate.Beside(reference.Name)));

    /// <summary>Whether a plugin has a library of that name for itself: one that declares no contract, and is no installed plugin's very file.</summary>
    public static bool IsPrivate(Plugin plugin, AssemblyNeed reference, IEnumerable<Plugin> holders)
    {
        var copy = plugin.Beside(reference.Name);
        return File.Exists(copy)
            && !PluginMetadata.DeclaresContracts(copy)
            && !holders.Any(holder => holder.Identity.Sha256 == PluginMetadata.Identify(copy).Sha256);
    }

    /// <summary>Gives a plugin the assembly of a loaded base.</summary>
    /// <exception cref="PluginException">Its version does not fit.</exception>
    public static void Import(Plugin plugin, AssemblyNeed reference, Plugin source)
    {
        var isMain = source.Is(reference.Name);
        var assembly = (isMain ? source.Assembly : source.ContractsAssembly)
            ?? throw new PluginException($"its base plugin '{source.Name}' has no {reference.Name}.dll. Install that plugin again.");
        CheckVersion(plugin, reference, source, assembly);

        // What the contracts' signatures name must be the same types on both sides too.
        foreach (var shared in source.Imports.Values.Concat(isMain ? [] : PrivateReferencesOf(assembly)).Append(assembly))
        {
            plugin.Imports[shared.GetName().Name ?? ""] = shared;
        }

        if (!plugin.Bases.Contains(source))
        {
            plugin.Bases.Add(source);
        }
    }

    private static void CheckVersion(Plugin plugin, AssemblyNeed reference, Plugin source, Assembly assembly)
    {
        var (wanted, found) = (reference.Version, assembly.GetName().Version ?? new());

        // An assembly's version may stay the same for a whole major release, but a copy tells the version of the file.
        var copy = plugin.Beside(reference.Name);
        if (wanted == found && File.Exists(copy) && File.Exists(assembly.Location))
        {
            (wanted, found) = (FileVersionOf(copy), FileVersionOf(assembly.Location));
        }

        var versions = $"it was built against {reference.Name} {wanted.ToString(3)}, and {source.Path} has {found.ToString(3)}";
        if (new Version(found.Major, found.Minor) < new Version(wanted.Major, wanted.Minor) || assembly.GetName().Version < reference.Version)
        {
            throw new PluginException($"its base plugin '{source.Name}' is too old: {versions}. Update '{source.Name}'.");
        }

        if (found.Major > wanted.Major)
        {
            throw new PluginException($"its base plugin '{source.Name}' is of a later major version: {versions}. Rebuild '{plugin.Name}'.");
        }
    }

    private static Version FileVersionOf(string path)
    {
        var info = FileVersionInfo.GetVersionInfo(path);
        return new(info.FileMajorPart, info.FileMinorPart, info.FileBuildPart);
    }

    private static List<Assembly> PrivateReferencesOf(Assembly contracts)
    {
        var context = AssemblyLoadContext.GetLoadContext(contracts);
        var libraries = contracts.GetReferencedAssemblies().Select(name => PluginLoader.TryLoad(context, name)).OfType<Assembly>();
        return [.. libraries.Where(library => AssemblyLoadContext.GetLoadContext(library) == context && library != typeof(IModel).Assembly)];
    }
}
