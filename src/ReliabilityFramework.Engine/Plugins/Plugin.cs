namespace ReliabilityFramework.Engine.Plugins;

/// <summary>A class that a plugin offers to problem files.</summary>
internal sealed record Extension(string Name, string Description, Type Type, Plugin Plugin);

/// <summary>An extension as it is known before its plugin is loaded. <c>Interfaces</c> is null where they cannot be told.</summary>
internal sealed record Offer(string Name, IReadOnlyList<string>? Interfaces)
{
    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public bool MayMeet(Contract contract) =>
        Interfaces is null || contract.Interfaces.Any(face => face.Assembly != typeof(IModel).Assembly || Interfaces.Contains(face.Name));
}

/// <summary>A plugin's file.</summary>
internal sealed record Plugin(string Path, IReadOnlyList<Offer> Offers)
{
    private readonly Lazy<PluginIdentity> identity = new(() => PluginMetadata.Identify(Path));

    public PluginIdentity Identity => identity.Value;

    public bool SharesANameWith(Plugin other) => Offers.Any(offer => other.Offers.Any(theirs => theirs.Is(offer.Name)));
}

/// <summary>A plugin, or a part of one, that cannot be used.</summary>
internal sealed record PluginFault(string Path, string Reason);

/// <summary>Ends the loading of one plugin.</summary>
internal sealed class PluginException(string reason) : Exception(reason);
