using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Problems.Reading;

/// <summary>Reads the sections of a problem file. It goes on after a mistake, so that all are found in one pass.</summary>
internal sealed class ProblemReader(SettingsReader settings, PluginCatalog catalog, ProblemOptions options, StudyResources resources, Diagnostics diagnostics)
{
    private const int Format = 1;

    private readonly ProblemDefinition problem = new(resources);

    public ProblemDefinition? Read(JsonItem document)
    {
        if (document.As<JsonMap>("a problem", "an object in braces", diagnostics) is not { } map)
        {
            return null;
        }

        var keys = new Keys(map, diagnostics);
        if (!IsKnownFormat(keys.Optional("format")))
        {
            return null;
        }

        keys.Correct(["requires", "constants", "variables", "tables", "models", "events", "correlations", "analyses", "outputs"]);
        keys.Optional("$schema");
        problem.Title = keys.Text("title")?.Value;
        foreach (var requirement in Members(keys, "requires"))
        {
            Requirements.Check(requirement, catalog, diagnostics);
        }

        Define(keys, "constants", Constant);
        Define(keys, "variables", Variable);
        Define(keys, "tables", Table);
        Define(keys, "models", Model);
        Define(keys, "events", Event);
        problem.Correlations.AddRange(Items(keys, "correlations").Select(Correlation).OfType<CorrelationDefinition>());
        ReadAnalyses(keys);
        ReadOutputs(keys);
        keys.Finish("the problem");
        return problem;
    }

    private bool IsKnownFormat(JsonItem? format)
    {
        if (format is null or JsonNumber { Value: Format } or JsonText { Value: "1" })
        {
            return true;
        }

        diagnostics.Error(format.Location, format is JsonNumber { Value: > Format } newer
            ? $"this file has format {Wording.Number(newer.Value)}, and this release reads format {Format}. Update relia."
            : $"'format' must be {Format}, or left out.");
        return false;
    }

    private IEnumerable<JsonMember> Members(Keys keys, string section) => keys.Optional(section) is { } item and not JsonNull
        ? item.As<JsonMap>($"'{section}'", "an object of names", diagnostics)?.Named(diagnostics) ?? []
        : [];

    private IReadOnlyList<JsonItem> Items(Keys keys, string section) => keys.Optional(section) is { } item and not JsonNull
        ? item.As<JsonList>($"'{section}'", "a list in square brackets", diagnostics)?.Items ?? []
        : [];

    private void Define(Keys keys, string section, Func<JsonMember, Definition> read)
    {
        foreach (var definition in Members(keys, section).Select(read))
        {
            var (name, location) = (definition.Name, definition.Location);
            var names = definition.IsEvent ? problem.Events : problem.Values;
            if (!Lexer.IsName(name))
            {
                diagnostics.Error(location, $"'{name}' cannot be a name. Use letters, digits and '_', with no digit first; and, or, not and xor are taken.");
            }
            else if (definition.Kind == DefinitionKind.Table && Operations.Function(name) is not null)
            {
                diagnostics.Error(location, $"'{name}' is a built-in function. Give the table another name.");
            }
            else if (!names.TryAdd(name, definition))
            {
                diagnostics.Error(location, $"'{name}' is already the name of a {names[name].Noun}, on line {names[name].Location.Line}. Rename one.");
            }
        }
    }

    private Definition Constant(JsonMember member) =>
        new(DefinitionKind.Constant, member.Key, member.Location) { Formula = settings.Number(member.Value, $"the constant '{member.Key}'") };

    private Definition Variable(JsonMember member)
    {
        var map = member.Value.As<JsonMap>(
            $"the variable '{member.Key}'", "an object with a 'distribution' (a fixed value goes under 'constants')", diagnostics);
        return new(DefinitionKind.Variable, member.Key, member.Location) { Settings = Extension(map, Contract.Distribution) };
    }

    private Definition Table(JsonMember member)
    {
        var item = member.Value is JsonList points ? new JsonMap(points.Location, [new("points", points.Location, points)]) : member.Value;
        return new(DefinitionKind.Table, member.Key, member.Location) { Settings = settings.Object(item, typeof(Table), $"the table '{member.Key}'") };
    }

    private Definition Model(JsonMember member) => member.Value switch
    {
        JsonMap map => new(DefinitionKind.Model, member.Key, member.Location) { Settings = Extension(map, Contract.Model) },
        JsonFunction lambda => new(DefinitionKind.Formula, member.Key, member.Location) { Settings = Lambda(lambda) },
        _ => new(DefinitionKind.Formula, member.Key, member.Location) { Formula = settings.Number(member.Value, $"the model '{member.Key}'") },
    };

    private ObjectSetting? Lambda(JsonFunction lambda) => settings.Object(lambda.Inputs, typeof(LambdaModel), "a function") is { } setting
        ? setting with { Create = () => new LambdaModel { Function = lambda.Function } }
        : null;

    private Definition Event(JsonMember member)
    {
        var subject = $"the event '{member.Key}'";
        if (member.Value is JsonNumber number)
        {
            diagnostics.Error(number.Location, $"{subject} is a bare number. Write {{ \"probability\": {Wording.Number(number.Value)} }}.");
            return new(DefinitionKind.Logic, member.Key, member.Location);
        }

        if (member.Value is not JsonMap map)
        {
            return new(DefinitionKind.Logic, member.Key, member.Location) { Formula = settings.Condition(member.Value, subject) };
        }

        if (map.Has(Contract.Importer.Key))
        {
            return new(DefinitionKind.ImportedEvent, member.Key, member.Location) { Settings = Extension(map, Contract.Importer) };
        }

        var keys = new Keys(map, diagnostics);
        var probability = keys.Required("probability", "a number from 0 to 1, or an expression");
        keys.Finish(subject);
        var formula = probability is null ? null : settings.Number(probability, "'probability'");
        return new(DefinitionKind.BasicEvent, member.Key, member.Location) { Formula = formula };
    }

    private ObjectSetting? Extension(JsonMap? map, Contract contract) => map is null ? null : settings.Extension(new(map, diagnostics), contract);

    private CorrelationDefinition? Correlation(JsonItem item)
    {
        if (item is not JsonList { Items: [JsonText first, JsonText second, var value, ..] and ([_, _, _] or [_, _, _, JsonText]) and var parts })
        {
            diagnostics.Error(item.Location, "a correlation must be [\"a\", \"b\", value], and may end with \"spearman\" or \"normal\".");
            return null;
        }

        string[] kinds = ["pearson", "spearman", "normal"];
        var given = parts is [_, _, _, JsonText text] ? text.Value : kinds[0];
        var kind = Array.FindIndex(kinds, name => name.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase));
        if (kind < 0)
        {
            diagnostics.Error(parts[3].Location, $"unknown kind of correlation '{given}'. {Wording.Suggestion(given, kinds, "kinds")}");
        }

        return settings.Number(value, "a correlation's value") is { } number && kind >= 0
            ? new(item.Location, new(first.Value, first.Location), new(second.Value, second.Location), number, (CorrelationKind)kind)
            : null;
    }

    private void ReadAnalyses(Keys keys)
    {
        var members = Members(keys, "analyses").ToList();
        var reader = new AnalysisReader(settings, options, diagnostics);
        var analyses = (members.Count > 0 ? members : TopEvents()).Select(reader.Read).OfType<AnalysisDefinition>();
        problem.Analyses.AddRange(analyses.Select(analysis => analysis with { IsImplied = members.Count == 0 }));
        foreach (var (member, analysis) in members.Join(problem.Analyses, member => member.Key, analysis => analysis.Name, ValueTuple.Create))
        {
            problem.Nested[member.Key] = new(DefinitionKind.Analysis, member.Key, member.Location) { Analysis = analysis };
        }

        foreach (var name in options.Analyses.Where(name => problem.Analyses.All(analysis => analysis.Name != name)))
        {
            var hint = Wording.Suggestion(name, problem.Analyses.Select(analysis => analysis.Name), "analyses");
            diagnostics.Error(Location.Options, $"{catalog.Names.Analyses}: the problem has no analysis '{name}'. {hint}");
        }
    }

    /// <summary>An analysis, as the user would write it, for each event that no other event uses.</summary>
    private IEnumerable<JsonMember> TopEvents()
    {
        var used = problem.Events.Values.SelectMany(definition => definition.Terms).OfType<EventTerm>().Select(term => term.Name).ToHashSet();
        return from top in problem.Events.Values
               where !used.Contains(top.Name)
               let at = top.Location
               select new JsonMember(top.Name, at, new JsonMap(at, [new("event", at, new JsonText(at, top.Name))]));
    }

    private void ReadOutputs(Keys keys)
    {
        var items = Items(keys, "outputs");
        foreach (var item in items.Count > 0 ? items : [.. options.Defaults.Outputs.Select(name => new JsonText(keys.Location, name))])
        {
            if (settings.KeysOf(item, Contract.Output, "an output") is { } output && settings.Extension(output, Contract.Output) is { } setting)
            {
                problem.Outputs.Add(setting);
            }
        }
    }
}
