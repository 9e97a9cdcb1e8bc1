using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands.Plugins;

/// <summary>Lists what is installed, or one plugin's extensions, or one extension's inputs and outputs.</summary>
internal sealed class PluginsCommand(PluginCatalog catalog, Arguments arguments, Streams streams, ILogger<PluginsCommand> logger) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        var name = arguments.Subject;
        var named = catalog.Extensions.Where(extension => extension.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var chosen = named.Count > 0 ? named : [.. catalog.Extensions.Where(extension => name is null || extension.Plugin.Is(name))];
        if (chosen.Count == 0 && name is not null)
        {
            var hint = Wording.Nearest(name, catalog.Extensions.Select(extension => extension.Name)) is { } nearest
                ? $"Did you mean '{nearest}'?"
                : "'relia plugins' lists them.";
            logger.Error($"relia: error: no extension is named '{name}'. {hint}");
            return ExitCode.BadInput;
        }

        var lines = arguments.Markdown ? ReferencePage.Lines(chosen) : named.Count > 0 ? named.SelectMany(Describe) : Overview(chosen);
        foreach (var line in lines)
        {
            streams.Out.WriteLine(Streams.Printable(line));
        }

        return ExitCode.Success;
    }

    private static IEnumerable<string> Overview(List<Extension> extensions) =>
    [
        .. Section("plugins", extensions.Select(extension => (extension.Plugin.Name, extension.Plugin.Identity.Version)).Distinct()),
        .. ExtensionSheet.ByContract(extensions).SelectMany(group => Section(group.Title, group.Extensions.Select(one => (one.Name, one.Description)))),
        "'relia plugins NAME' shows an extension's inputs and outputs.",
    ];

    private static IEnumerable<string> Describe(Extension extension)
    {
        var declaration = Declaration.Of(extension.Type);
        var role = Contract.All.FirstOrDefault(contract => contract.IsMetBy(extension.Type))?.Noun ?? "extension";
        var inputs = from line in ExtensionSheet.Inputs(declaration).Concat(ExtensionSheet.Inputs(declaration.Common))
                     select (new string(' ', 2 * (line.Path.Count - 1)) + line.Input.Key, $"{line.Input.Attribute.Description} ({line.Rules})");
        return
        [
            $"{extension.Name} ({role}, in {extension.Plugin.Name})",
            extension.Description,
            "",
            .. Section("inputs", inputs),
            .. Section("outputs", ExtensionSheet.Outputs(declaration)),
            .. Section("defects", declaration.Faults.Select(fault => ("", fault))),
        ];
    }

    private static IEnumerable<string> Section(string title, IEnumerable<(string Name, string Text)> entries)
    {
        var rows = entries.ToList();
        var width = rows.Select(row => row.Name.Length).DefaultIfEmpty().Max();
        return rows.Count == 0 ? [] : [$"{title}:", .. rows.Select(row => $"  {row.Name.PadRight(width)}  {row.Text}"), ""];
    }
}
