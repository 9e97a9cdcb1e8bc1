using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Catalog;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine;

/// <summary>A command that a plugin adds to a program.</summary>
/// <param name="Name">Its extension's name.</param>
/// <param name="Description">What it does.</param>
/// <param name="Command">The extension.</param>
public sealed record PluginCommand(string Name, string Description, IDataCommand Command);

/// <summary>What an engine's plugins offer, from their attributes. Any thread may use it.</summary>
public sealed class ExtensionCatalog
{
    private readonly PluginCatalog catalog;

    internal ExtensionCatalog(PluginCatalog catalog) => this.catalog = catalog;

    /// <summary>Each plugin that cannot be used, with its reason. An installed plugin that nothing has needed yet is not loaded, and may add one.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => [.. catalog.Faults.Select(fault => fault.ToDiagnostic())];

    /// <summary>The roles that extensions fill: those of the SDK, and then those that plugins define. This loads every plugin.</summary>
    public IReadOnlyList<ContractDescription> Contracts() => [.. catalog.Contracts.Select(ExtensionSheet.Of)];

    /// <summary>Every extension. This loads every plugin.</summary>
    public IReadOnlyList<ExtensionDescription> Extensions() => StudyTurns.InEveryLocale(() =>
    {
        var contracts = catalog.Contracts;
        return catalog.Extensions.Select(extension => ExtensionSheet.Of(extension, contracts)).ToList();
    });

    /// <summary>The JSON Schema of a problem file, with every extension.</summary>
    public string Schema() => StudyTurns.InEveryLocale(() => new ProblemSchema(catalog).Build().ToString());

    /// <summary>The commands that plugins add. Only their plugins are loaded, and one that cannot be made is left out.</summary>
    public IReadOnlyList<PluginCommand> Commands() =>
    [
        .. from extension in catalog.Meeting(Contract.Command).DistinctBy(extension => extension.Name)
           let command = ExtensionSheet.TryCreate(Declaration.Of(extension.Type)) as IDataCommand
           where command is not null
           select new PluginCommand(extension.Name, extension.Description, command),
    ];
}
