using System.Reflection;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Host.Commands.Plugins;

/// <summary>One key of an extension. <c>Path</c> ends with it, after the keys of the objects that hold it.</summary>
internal sealed record InputLine(IReadOnlyList<string> Path, InputInfo Input, InputType Type, string? Default)
{
    /// <summary>Its kind, its range, and whether it may be left out.</summary>
    public string Rules => string.Join(
        "; ", new[] { ExtensionSheet.Kind(Type), Input.Range, Input.IsRequired ? "required" : Default is null ? "" : $"default {Default}" }.Except([""]));
}

/// <summary>An extension's inputs and outputs in words, from its attributes.</summary>
internal static class ExtensionSheet
{
    private const int DeepestObject = 3;

    /// <summary>Each input, followed by those of the plain objects that it holds.</summary>
    public static IEnumerable<InputLine> Inputs(Declaration? declaration, params string[] within)
    {
        var fresh = declaration is null ? null : TryCreate(declaration);
        foreach (var input in declaration?.Inputs ?? [])
        {
            var type = InputType.Of(input.Property.PropertyType);
            string[] path = [.. within, input.Key];
            yield return new(path, input, type, input.IsRequired ? null : DefaultOf(input, fresh));

            var held = type.Item ?? type;
            foreach (var inner in held.Kind == InputKind.Object && within.Length < DeepestObject ? Inputs(Declaration.Of(held.Type), path) : [])
            {
                yield return inner;
            }
        }
    }

    public static IEnumerable<(string Name, string Text)> Outputs(Declaration declaration) =>
        declaration.Outputs.Select(output => (output.Name, output.Description + (output.Needs is { } needs ? $" (needs {Declaration.KeyOf(needs)})" : "")));

    /// <summary>What has the inputs that the engine adds.</summary>
    public static string OwnerOf(Declaration common) => common.Type.Name switch
    {
        nameof(VariableSettings) => "variable",
        nameof(DamageTime) => "damage model",
        nameof(RunSettings) => "external code",
        _ => "analysis",
    };

    public static string Kind(InputType type) => type switch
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

    /// <summary>The extensions under their contracts, and last those that only their own plugin's extensions take.</summary>
    public static IEnumerable<(string Title, List<Extension> Extensions)> ByContract(IEnumerable<Extension> extensions)
    {
        var sorted = extensions.OrderBy(extension => extension.Name, StringComparer.Ordinal).ToList();
        return Contract.All.Select(contract => (Title: contract.Plural, Extensions: sorted.FindAll(extension => contract.IsMetBy(extension.Type))))
            .Append(("parts of other extensions", sorted.FindAll(extension => !Contract.All.Any(contract => contract.IsMetBy(extension.Type)))))
            .Where(section => section.Item2.Count > 0);
    }

    private static object? TryCreate(Declaration declaration)
    {
        try
        {
            return declaration.Faults.Any() ? null : Activator.CreateInstance(declaration.Type, nonPublic: true);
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
            double number => Wording.Number(number),
            Enum choice => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            bool flag => flag ? "true" : "false",
            IReadOnlyList<double> { Count: > 0 } numbers => $"[{string.Join(", ", numbers.Select(Wording.Number))}]",
            var value and (string { Length: > 0 } or int or long) => $"{value}",
            _ => null,
        };
}
