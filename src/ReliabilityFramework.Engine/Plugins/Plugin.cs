namespace ReliabilityFramework.Engine.Plugins;

/// <summary>A class that a plugin offers to problem files.</summary>
internal sealed record Extension(string Name, string Description, Type Type, Plugin Plugin);

/// <summary>A plugin's file, and the names of its extensions, which are known before it is loaded.</summary>
internal sealed record Plugin(string Path, IReadOnlySet<string> Offers)
{
    private readonly Lazy<PluginIdentity> identity = new(() => PluginLoader.Identify(Path));

    public PluginIdentity Identity => identity.Value;
}

/// <summary>A plugin, or a part of one, that cannot be used.</summary>
internal sealed record PluginFault(string Path, string Reason);

/// <summary>Ends the loading of one plugin.</summary>
internal sealed class PluginException(string reason) : Exception(reason);
