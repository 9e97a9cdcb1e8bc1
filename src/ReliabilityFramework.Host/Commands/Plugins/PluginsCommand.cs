using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands.Plugins;

/// <summary>Lists what is installed, or one plugin's extensions, or one extension's inputs and outputs.</summary>
internal sealed class PluginsCommand(ReliabilityEngine engine, Arguments arguments, Streams streams, ILogger<PluginsCommand> logger) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        var name = arguments.Subject;
        var known = engine.Catalog.Diagnostics;
        var all = engine.Catalog.Extensions();
        logger.Show(engine.Catalog.Diagnostics.Except(known));
        var named = all.Where(extension => extension.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var ofPlugin = all.Where(extension => name is null || extension.Plugin.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var chosen = named.Count > 0 ? named : [.. ofPlugin];
        if (chosen.Count == 0 && name is not null)
        {
            var hint = Wording.Nearest(name, all.Select(extension => extension.Name)) is { } nearest
                ? $"Did you mean '{nearest}'?"
                : "'relia plugins' lists them.";
            logger.Error($"relia: error: no extension is named '{name}'. {hint}");
            return ExitCode.BadInput;
        }

        var groups = ExtensionWords.Groups(chosen, engine.Catalog.Contracts()).ToList();
        var plain = named.Count > 0 ? named.SelectMany(Describe) : Overview(chosen, groups);
        foreach (var line in arguments.Markdown ? ReferencePage.Lines(groups) : plain)
        {
            streams.Out.WriteLine(Streams.Printable(line));
        }

        return ExitCode.Success;
    }

    private static IEnumerable<string> Overview(List<ExtensionDescription> extensions, List<(string Title, List<ExtensionDescription> Extensions)> groups) =>
    [
        .. Section("plugins", extensions.Select(extension => (extension.Plugin.Name, extension.Plugin.Version)).Distinct()),
        .. groups.SelectMany(group => Section(group.Title, group.Extensions.Select(one => (one.Name, one.Description)))),
        "'relia plugins NAME' shows an extension's inputs and outputs.",
    ];

    private static IEnumerable<string> Describe(ExtensionDescription extension)
    {
        var role = extension.Contracts is [var first, ..] ? first.Noun : "extension";
        var inputs = from input in extension.Inputs.Concat(extension.CommonInputs)
                     select (new string(' ', 2 * (input.Path.Count - 1)) + input.Path[^1], $"{input.Description} ({ExtensionWords.Rules(input)})");
        return
        [
            $"{extension.Name} ({role}, in {extension.Plugin.Name})",
            extension.Description + ExtensionWords.Takes(extension),
            "",
            .. Section("inputs", inputs),
            .. Section("outputs", extension.Outputs.Select(output => (output.Name, ExtensionWords.Meaning(output)))),
            .. Section("defects", extension.Faults.Select(fault => ("", fault))),
        ];
    }

    private static IEnumerable<string> Section(string title, IEnumerable<(string Name, string Text)> entries)
    {
        var rows = entries.ToList();
        var width = rows.Select(row => row.Name.Length).DefaultIfEmpty().Max();
        return rows.Count == 0 ? [] : [$"{title}:", .. rows.Select(row => $"  {row.Name.PadRight(width)}  {row.Text}"), ""];
    }
}
