using System.Reflection;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class PluginsCommand(PluginCatalog catalog, Arguments arguments, Streams streams, ILogger<PluginsCommand> logger) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        if (arguments.Subject is not { } name)
        {
            Print(Overview());
            return ExitCode.Success;
        }

        var matches = catalog.Extensions.Where(extension => extension.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var ofPlugin = catalog.Extensions.Where(extension => extension.Plugin.Identity.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        if (matches.Count + ofPlugin.Count == 0)
        {
            var hint = Wording.Nearest(name, catalog.Extensions.Select(extension => extension.Name)) is { } nearest
                ? $"Did you mean '{nearest}'?"
                : "'relia plugins' lists them.";
            logger.Error($"relia: error: no extension is named '{name}'. {hint}");
            return ExitCode.BadInput;
        }

        Print(matches.Count > 0 ? matches.SelectMany(Describe) : ByContract(ofPlugin));
        return ExitCode.Success;
    }

    private void Print(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            streams.Out.WriteLine(Streams.Printable(line));
        }
    }

    private IEnumerable<string> Overview() =>
    [
        .. Section("plugins", catalog.Plugins.Select(plugin => (plugin.Identity.Name, plugin.Identity.Version))),
        .. ByContract(catalog.Extensions),
        "'relia plugins NAME' shows an extension's inputs and outputs.",
    ];

    private static IEnumerable<string> ByContract(IReadOnlyList<Extension> extensions) => Contract.All.SelectMany(contract => Section(
        contract.Plural,
        extensions.Where(extension => contract.IsMetBy(extension.Type))
            .OrderBy(extension => extension.Name, StringComparer.Ordinal)
            .Select(extension => (extension.Name, extension.Description))));

    private static IEnumerable<string> Describe(Extension extension)
    {
        var shape = Shape.Of(extension.Type);
        var role = Contract.All.FirstOrDefault(contract => contract.IsMetBy(extension.Type))?.Noun ?? "extension";
        return
        [
            $"{extension.Name} ({role}, in {extension.Plugin.Identity.Name})",
            extension.Description,
            "",
            .. Section("inputs", Inputs(shape, "", depth: 0).Concat(shape.Companion is { } companion ? Inputs(companion, "", depth: 0) : [])),
            .. Section(
                "outputs",
                shape.Outputs.Select(output => (output.Name, output.Description + (output.Needs is { } needs ? $" (needs {Shape.KeyOf(needs)})" : "")))),
            .. Section("defects", shape.Defects.Select(defect => ("", defect))),
        ];
    }

    /// <summary>Each input, followed by those of the plain objects that it holds.</summary>
    private static IEnumerable<(string, string)> Inputs(Shape shape, string prefix, int depth)
    {
        var fresh = TryCreate(shape);
        foreach (var input in shape.Inputs)
        {
            var type = InputType.Of(input.Property.PropertyType);
            string?[] notes = [Kind(type), input.Range, input.IsRequired ? "required" : DefaultOf(input, fresh)];
            yield return (prefix + input.Key, $"{input.Attribute.Description} ({string.Join("; ", notes.Where(note => !string.IsNullOrEmpty(note)))})");

            var held = type.Item ?? type;
            foreach (var inner in held.Kind == InputKind.Object && depth < 3 ? Inputs(Shape.Of(held.Type), prefix + "  ", depth + 1) : [])
            {
                yield return inner;
            }
        }
    }

    private static object? TryCreate(Shape shape)
    {
        try
        {
            return shape.Defects.Any() ? null : Activator.CreateInstance(shape.Type, nonPublic: true);
        }
        catch (TargetInvocationException)
        {
            // The inputs can still be listed, without their defaults.
            return null;
        }
    }

    private static string? DefaultOf(InputInfo input, object? fresh) =>
        (fresh is null || !input.Property.CanRead ? null : input.Property.GetValue(fresh)) switch
        {
            double number => $"default {Wording.Number(number)}",
            Enum choice => $"default {System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString())}",
            bool flag => $"default {(flag ? "true" : "false")}",
            var value and (string or int or long) => $"default {value}",
            _ => null,
        };

    private static string Kind(InputType type) => type switch
    {
        { Kind: InputKind.Number } => "number",
        { Kind: InputKind.WholeNumber } => "whole number",
        { Kind: InputKind.TextTemplate } => "text with placeholders",
        { Kind: InputKind.Formula } => type.Type == typeof(ICondition) ? "condition" : "expression",
        { Kind: InputKind.Flag } => "true or false",
        { Kind: InputKind.Choice } => string.Join(" or ", type.Choices),
        { Kind: InputKind.Extension } => Contract.Of(type.Type).Noun,
        { Kind: InputKind.List, Item: { } item } => $"list of {Kind(item)}",
        { Kind: InputKind.Map, Item: { } item } => $"name to {Kind(item)}",
        _ => type.Kind.ToString().ToLowerInvariant(),
    };

    private static IEnumerable<string> Section(string title, IEnumerable<(string Name, string Text)> entries)
    {
        var rows = entries.ToList();
        var width = rows.Select(row => row.Name.Length).DefaultIfEmpty().Max();
        return rows.Count == 0 ? [] : [$"{title}:", .. rows.Select(row => $"  {row.Name.PadRight(width)}  {row.Text}"), ""];
    }
}
