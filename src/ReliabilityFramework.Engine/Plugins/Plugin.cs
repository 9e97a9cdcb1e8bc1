using System.Reflection;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>A class that a plugin offers to problem files.</summary>
internal sealed record Extension(string Name, string Description, Type Type, Plugin Plugin);

/// <summary>An extension as it is known before its plugin is loaded. <c>Interfaces</c> is null where they cannot be told.</summary>
internal sealed record DeclaredExtension(string Name, IReadOnlyList<string>? Interfaces)
{
    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public bool MayMeet(Contract contract) =>
        Interfaces is null || contract.Interfaces.Any(face => face.Assembly != typeof(IModel).Assembly || Interfaces.Contains(face.Name));
}

/// <summary>An assembly that a plugin was built against.</summary>
internal sealed record AssemblyNeed(string Name, Version Version);

/// <summary>A plugin's file.</summary>
internal sealed class Plugin(string path, IReadOnlyList<DeclaredExtension> declaredExtensions)
{
    /// <summary>The plugin NAME may keep the interfaces that it offers to others in NAME.Contracts.dll.</summary>
    public const string ContractsSuffix = ".Contracts";

    private PluginIdentity? identity;

    public string Path => path;

    public string Name => System.IO.Path.GetFileNameWithoutExtension(path);

    public IReadOnlyList<DeclaredExtension> Declared => declaredExtensions;

    public IReadOnlyList<AssemblyNeed> References { get; init; } = [];

    /// <summary>For one of ours, in the installation: the record of what they were in 1.0.</summary>
    public FirstRelease? StockRecord { get; set; }

    public bool IsStock => StockRecord is not null;

    /// <summary>The plugins whose contracts it uses. They are known once it is loaded.</summary>
    public List<Plugin> Bases { get; } = [];

    /// <summary>Itself, and all plugins that it stands on.</summary>
    public IEnumerable<Plugin> WithBases => Bases.SelectMany(plugin => plugin.WithBases).Prepend(this).Distinct();

    /// <summary>The assemblies that it has from others, by name: those of its bases, and contracts that the program has.</summary>
    public Dictionary<string, Assembly> Imports { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Its NAME.Contracts.dll, if it has one that declares a contract.</summary>
    public Assembly? ContractsAssembly { get; set; }

    /// <summary>Set once it is loaded, or from the start if it is a part of the running program.</summary>
    public Assembly? Assembly { get; set; }

    public PluginIdentity Identity => identity ??= PluginMetadata.Identify(path, Assembly);

    /// <summary>An assembly of a program that is published as one file has no path.</summary>
    public static Plugin Of(Assembly assembly) =>
        new(assembly.Location is [_, ..] file ? file : $"{assembly.GetName().Name}.dll", []) { Assembly = assembly };

    /// <summary>Where an assembly of some name would lie in its folder.</summary>
    public string Beside(string assembly) => System.IO.Path.Combine(System.IO.Path.GetDirectoryName(path) ?? "", $"{assembly}.dll");

    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public bool SharesANameWith(Plugin other) => Declared.Any(declared => other.Declared.Any(theirs => theirs.Is(declared.Name)));
}

/// <summary>A plugin, or a part of one, that cannot be used. <c>Unloaded</c> is the plugin's name if none of it can.</summary>
internal sealed record PluginFault(string Path, string Reason, string? Unloaded = null)
{
    public static PluginFault NotLoaded(string path, string reason)
    {
        var name = System.IO.Path.GetFileNameWithoutExtension(path);
        return new(path, $"plugin '{name}' is not loaded: {reason}", name);
    }

    public Diagnostic ToDiagnostic() => new(new(Path), Severity.Warning, Reason);
}

/// <summary>Ends the loading of one plugin.</summary>
internal sealed class PluginException(string reason) : Exception(reason);
