using Newtonsoft.Json.Linq;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Engine.Catalog;

/// <summary>The JSON Schema (draft 7) of a problem file, from the attributes of every installed extension. It has each key in its usual letter case.</summary>
internal sealed class ProblemSchema(PluginCatalog catalog)
{
    private readonly JObject definitions = [];

    private static JObject Text => Of("string");

    private static JObject Number => new() { ["type"] = new JArray("number", "string") };

    public JObject Build()
    {
        var basicEvent = Closed(new() { ["probability"] = Number }, ["probability"]);
        var schema = Closed(
            new()
            {
                ["$schema"] = Text,
                ["format"] = new JObject { ["enum"] = new JArray(1, "1") },
                ["title"] = Text,
                ["requires"] = Names(Text, "Plugins, each with its least version or a range of versions"),
                ["constants"] = Names(Number, "Numbers, or expressions over other constants"),
                ["variables"] = Names(Chosen(Contract.Distribution, isTop: true), "The random inputs"),
                ["correlations"] = ListOf(
                    new JObject { ["type"] = "array", ["items"] = new JArray(Text, Text, Number, Text), ["minItems"] = 3, ["maxItems"] = 4 }),
                ["tables"] = Names(IfObject(Plain(typeof(Table)), ListOf(ListOf(Number))), "Functions of one argument"),
                ["models"] = Names(IfObject(Chosen(Contract.Model, isTop: true), Number), "Expressions, or objects with a 'type'"),
                ["events"] = Names(
                    IfObject(If(Requiring("type"), Chosen(Contract.Importer, isTop: true), basicEvent), Text), "Comparisons, probabilities and logic"),
                ["analyses"] = Names(Chosen(Contract.Solver, isTop: true), "What to solve, and how"),
                ["outputs"] = ListOf(Nested(Contract.Output)),
            },
            []);
        schema.AddFirst(new JProperty("$schema", "http://json-schema.org/draft-07/schema#"));
        schema["title"] = "ReliabilityFramework problem";
        schema["definitions"] = definitions;
        return schema;
    }

    private static JProperty[] AnalysisKeys() =>
        [new("event", Text), new("response", Number), new("given", ListOf(Text)), new("set", Names(Number, "Constants for this analysis alone"))];

    private static JObject Of(string type) => new() { ["type"] = type };

    private static JObject ListOf(JObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JObject Requiring(string key) => new() { ["required"] = new JArray(key) };

    private static JObject If(JObject condition, JObject then, JObject otherwise) => new() { ["if"] = condition, ["then"] = then, ["else"] = otherwise };

    private static JObject IfObject(JObject then, JObject otherwise) => If(Of("object"), then, otherwise);

    private static JObject Names(JObject item, string description) => new()
    {
        ["type"] = "object",
        ["description"] = description,
        ["properties"] = new JObject { ["description"] = new JObject() },
        ["additionalProperties"] = item,
    };

    private static JObject Closed(JObject properties, IEnumerable<string> required)
    {
        properties["description"] ??= Text;
        return new() { ["type"] = "object", ["properties"] = properties, ["required"] = new JArray(required), ["additionalProperties"] = false };
    }

    private static JObject Bounded(JObject schema, InputAttribute input)
    {
        (string Key, double Limit)[] limits =
            [("minimum", input.Minimum), ("maximum", input.Maximum), ("exclusiveMinimum", input.Above), ("exclusiveMaximum", input.Below)];
        schema.Add(limits.Where(limit => double.IsFinite(limit.Limit)).Select(limit => new JProperty(limit.Key, limit.Limit)));
        return schema;
    }

    /// <summary>A reference to a definition, which is made on first use. It may refer to itself.</summary>
    private JObject Defined(string name, Func<JObject> make)
    {
        name = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        if (definitions.TryAdd(name, new JObject()))
        {
            definitions[name] = make();
        }

        return new() { ["$ref"] = $"#/definitions/{name}" };
    }

    private List<Extension> Extensions(Contract contract) =>
    [
        .. catalog.Meeting(contract).DistinctBy(extension => extension.Name).OrderBy(extension => extension.Name),
    ];

    private JObject Nested(Contract contract) =>
        IfObject(Chosen(contract, isTop: false), new() { ["enum"] = new JArray(Extensions(contract).Select(extension => extension.Name)) });

    private JObject Plain(Type type) => Defined(type.FullName ?? type.Name, () => Inputs(Declaration.Of(type).Inputs, []));

    /// <summary>An object whose keys depend on the extension that it names. At the top level it has the engine's inputs too.</summary>
    private JObject Chosen(Contract contract, bool isTop) => Defined($"{(isTop ? "" : "inner ")}{contract.Interfaces[0].Name}", () =>
    {
        var isAnalysis = isTop && contract == Contract.Solver;
        var cases = from extension in Extensions(contract)
                    let declaration = Declaration.Of(extension.Type)
                    let named = new JObject { ["properties"] = new JObject { [contract.Key] = new JObject { ["const"] = extension.Name } } }
                    select new JObject
                    {
                        ["if"] = isAnalysis && extension.Name == catalog.Defaults.Solver
                            ? named
                            : new JObject(named.Properties(), Requiring(contract.Key).Properties()),
                        ["then"] = Inputs(isTop ? [.. declaration.Inputs, .. declaration.CommonInputs] : declaration.Inputs, Own(extension)),
                    };
        var choice = new JObject { ["enum"] = new JArray(Extensions(contract).Select(extension => extension.Name)) };
        return new()
        {
            ["type"] = "object",
            ["properties"] = new JObject { [contract.Key] = choice },
            ["required"] = isAnalysis ? [] : new JArray(contract.Key),
            ["allOf"] = new JArray(cases.DefaultIfEmpty([])),
        };

        JObject Own(Extension extension) => new(
            new JProperty(contract.Key, new JObject { ["description"] = extension.Description }),
            isAnalysis ? AnalysisKeys() : []);
    });

    private JObject Inputs(IReadOnlyList<InputInfo> inputs, JObject properties)
    {
        foreach (var input in inputs)
        {
            var value = Value(InputType.Of(input.Property.PropertyType), input.Attribute);
            properties[input.Key] = new JObject { ["description"] = input.Attribute.Description, ["allOf"] = new JArray(value) };
        }

        return Closed(properties, inputs.Where(input => input.IsRequired).Select(input => input.Key));
    }

    private JObject Value(InputType type, InputAttribute input) => type switch
    {
        { Kind: InputKind.Number or InputKind.WholeNumber } =>
            Bounded(type.IsNullableValue ? new() { ["type"] = new JArray("number", "string", "null") } : Number, input),
        { Kind: InputKind.Formula } => Number,
        { Kind: InputKind.Flag } => Of("boolean"),
        { Kind: InputKind.Choice } => new() { ["enum"] = new JArray(type.Choices) },
        { Kind: InputKind.List, Item: { Kind: InputKind.Number or InputKind.Text } item } => IfObject(
            Closed(new() { ["file"] = Text, ["column"] = Text, ["sheet"] = Text, ["decimal"] = Text }, ["file", "column"]), ListOf(Value(item, input))),
        { Kind: InputKind.List, Item: { } item } => ListOf(Value(item, input)),
        { Kind: InputKind.Map, Item: { } item } => Names(Value(item, input), input.Description),
        { Kind: InputKind.Extension } => Nested(Contract.Of(type.Type)),
        { Kind: InputKind.Object } => Plain(type.Type),
        _ => Text,
    };
}
