using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>What a class's attributes say about it: the one source for reading, checking and listing its inputs and outputs.</summary>
internal sealed class Declaration
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<Type, Declaration> Known = new();

    private Declaration(Type type)
    {
        Type = type;

        // A base class's private setter is seen only through that class.
        var properties = type.GetProperties(Members)
            .Select(property => property.DeclaringType?.GetProperties(Members).FirstOrDefault(property.HasSameMetadataDefinitionAs) ?? property)
            .ToList();
        Inputs = [.. properties.Select(InputInfo.Of).OfType<InputInfo>()];
        Outputs = [.. DamageOutputs(type), .. properties.Select(OutputOf).OfType<OutputInfo>()];
        Solver = type.IsAssignableTo(typeof(ISolver)) ? type.GetCustomAttribute<SolverAttribute>() : null;
    }

    public Type Type { get; }

    public IReadOnlyList<InputInfo> Inputs { get; }

    public IReadOnlyList<OutputInfo> Outputs { get; }

    /// <summary>For a solver that declares them: its kind, and the questions that it takes.</summary>
    public SolverAttribute? Solver { get; }

    /// <summary>The inputs that the engine adds where this class is a variable, a model or an analysis.</summary>
    public Declaration? Common => Type switch
    {
        _ when Type.IsAssignableTo(typeof(IDistribution)) => Of(typeof(VariableSettings)),
        _ when Type.IsAssignableTo(typeof(IExternalCode)) => Of(typeof(RunSettings)),
        _ when Type.IsAssignableTo(typeof(IDamageModel)) => Of(typeof(DamageSettings)),
        _ when Type.IsAssignableTo(typeof(ISolver)) => Of(typeof(AnalysisOptions)),
        _ when Type.IsAssignableTo(typeof(IModel)) => Of(typeof(ModelSettings)),
        _ => null,
    };

    /// <summary>The inputs of <see cref="Common"/>, but for those that give way to the class's own.</summary>
    public IEnumerable<InputInfo> CommonInputs => (Common?.Inputs ?? []).Where(common =>
        !Inputs.Any(own => own.Key.Equals(common.Key, StringComparison.OrdinalIgnoreCase))
        || !common.Property.IsDefined(typeof(GivesWayAttribute)));

    /// <summary>What the class's author must mend before it can be used.</summary>
    public IEnumerable<string> Faults
    {
        get
        {
            if (Type.IsAbstract || Type.ContainsGenericParameters || Type.GetConstructor(Members, []) is null)
            {
                yield return "it needs a constructor without parameters, and must not be abstract or generic";
            }

            foreach (var input in Inputs.Where(input => !input.Property.CanWrite || !InputType.Of(input.Property.PropertyType).IsSupported))
            {
                yield return $"its input {input.Property.Name} needs a setter, and a type that a problem file can give. "
                    + "For a list that is an array or IReadOnlyList, and for a dictionary IReadOnlyDictionary with text keys";
            }

            foreach (var output in Outputs.Where(output => output.Property is { } property && (property.PropertyType != typeof(double) || !property.CanRead)))
            {
                yield return $"its output '{output.Name}' must be a double with a getter";
            }

            foreach (var name in Repeated(Inputs.Select(input => input.Key)).Concat(Repeated(Outputs.Select(output => output.Name))))
            {
                yield return $"it uses the name '{name}' twice, and names match in any letter case";
            }
        }
    }

    public static Declaration Of(Type type) => Known.GetOrAdd(type, type => new(type));

    /// <summary>The key for a property: InitialSize is initialSize, while a symbol such as C, C1 or Kt stays as it is.</summary>
    public static string KeyOf(string property) => property.Length <= 2 ? property : char.ToLowerInvariant(property[0]) + property[1..];

    private static IEnumerable<string> Repeated(IEnumerable<string> names) =>
        names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).Where(count => count.Value > 1).Select(count => count.Key);

    private static OutputInfo? OutputOf(PropertyInfo property) => property.GetCustomAttribute<OutputAttribute>() is { } output
        ? new(output.Name ?? KeyOf(property.Name), output.Description, output.Needs, property)
        : null;

    private static IEnumerable<OutputInfo> DamageOutputs(Type type)
    {
        if (type.IsAssignableTo(typeof(IDamageModel)))
        {
            var life = type.GetMethod(nameof(IDamageModel.Life), Members, [])?.GetCustomAttribute<OutputAttribute>();
            yield return new(OutputInfo.Life, life?.Description ?? "Time to failure", life?.Needs);
            yield return new(OutputInfo.Size, "Size of the damage at 'time'", nameof(DamageSettings.Time));
        }
    }
}

/// <summary>A model's output. <c>Needs</c> is the property name of an input; <c>Property</c> is null for a damage model's two methods.</summary>
internal sealed record OutputInfo(string Name, string Description, string? Needs, PropertyInfo? Property = null)
{
    public const string Life = "life";
    public const string Size = "size";
}

internal sealed record InputInfo(string Key, PropertyInfo Property, InputAttribute Attribute, bool IsRequired)
{
    /// <summary>The allowed values in words, such as "above 0 and at most 1"; empty if there is no limit.</summary>
    public string Range => string.Join(" and ", new[]
    {
        (Words: "at least", Limit: Attribute.Minimum),
        (Words: "above", Limit: Attribute.Above),
        (Words: "at most", Limit: Attribute.Maximum),
        (Words: "below", Limit: Attribute.Below),
    }.Where(rule => !double.IsNaN(rule.Limit)).Select(rule => $"{rule.Words} {Wording.Number(rule.Limit)}"));

    public static InputInfo? Of(PropertyInfo property) => property.GetCustomAttribute<InputAttribute>() is { } input
        ? new(input.Name ?? Declaration.KeyOf(property.Name), property, input, property.IsDefined(typeof(RequiredMemberAttribute)))
        : null;

    /// <summary>A limit that is not set is NaN, which no comparison meets.</summary>
    public bool Allows(double value) =>
        !(value < Attribute.Minimum || value <= Attribute.Above || value > Attribute.Maximum || value >= Attribute.Below);
}
