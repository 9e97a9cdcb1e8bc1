using System.Reflection;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Catalog;

/// <summary>Describes an extension in words, from its attributes.</summary>
internal static class ExtensionSheet
{
    private const int DeepestObject = 3;

    public static ContractDescription Of(Contract contract) => new(contract.Noun, contract.Plural);

    public static ExtensionDescription Of(Extension extension, IEnumerable<Contract> contracts)
    {
        var declaration = Declaration.Of(extension.Type);
        return new(extension.Name, extension.Description, extension.Plugin.Identity, extension.Type)
        {
            Contracts = [.. contracts.Where(contract => contract.IsMetBy(extension.Type)).Select(Of)],
            Solver = declaration.Solver,
            Inputs = Inputs(declaration),
            CommonInputs = declaration.Common is { } common ? Inputs(common, declaration.CommonInputs) : [],
            CommonTo = OwnerOf(declaration.Common),
            Outputs = [.. from output in declaration.Outputs
                          select new OutputDescription(output.Name, output.Description, output.Needs is { } needs ? Declaration.KeyOf(needs) : null)],
            Faults = [.. declaration.Faults],
        };
    }

    public static List<InputDescription> Inputs(Declaration declaration) => Inputs(declaration, declaration.Inputs);

    public static object? TryCreate(Declaration declaration)
    {
        try
        {
            return declaration.Faults.Any() ? null : Activator.CreateInstance(declaration.Type, nonPublic: true);
        }
        catch (TargetInvocationException)
        {
            // A problem that names the extension is told why.
            return null;
        }
    }

    /// <summary>The defaults are read from a fresh object.</summary>
    private static List<InputDescription> Inputs(Declaration declaration, IEnumerable<InputInfo> inputs, params string[] within)
    {
        using var resources = new StudyResources();
        var fresh = TryCreate(declaration);
        if (fresh is not null)
        {
            resources.Hold(fresh, declaration.Type.Name);
        }

        var lines = new List<InputDescription>();
        foreach (var input in inputs)
        {
            var type = InputType.Of(input.Property.PropertyType);
            string[] path = [.. within, input.Key];
            var held = type.Item ?? type;
            var standard = input.IsRequired ? null : DefaultOf(input, fresh);
            lines.Add(new(path, input.Attribute.Description, Kind(type), input.Range, input.IsRequired, standard)
            {
                Choices = held.Kind == InputKind.Choice ? [.. held.Choices] : [],
            });
            if (held.Kind == InputKind.Object && within.Length < DeepestObject)
            {
                lines.AddRange(Inputs(Declaration.Of(held.Type), Declaration.Of(held.Type).Inputs, path));
            }
        }

        return lines;
    }

    private static string? OwnerOf(Declaration? common) => common?.Type.Name switch
    {
        nameof(VariableSettings) => "variable",
        nameof(ModelSettings) => "model",
        nameof(DamageSettings) => "damage model",
        nameof(RunSettings) => "external code",
        nameof(AnalysisOptions) => "analysis",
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
