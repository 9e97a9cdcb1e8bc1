using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Engine.Problems.Reading;

/// <summary>Reads one analysis, with the options' choice of solver and seed in place of the file's.</summary>
internal sealed class AnalysisReader(SettingsReader settings, ProblemOptions options, Diagnostics diagnostics)
{
    public AnalysisDefinition? Read(JsonMember member)
    {
        if (member.Value.As<JsonMap>($"the analysis '{member.Key}'", "an object, such as { \"event\": \"failure\" }", diagnostics) is not { } map)
        {
            return null;
        }

        var keys = new Keys(map, diagnostics);
        var @event = keys.Optional("event");
        var response = keys.Optional("response");
        var set = Assignments(keys.Optional("set"));
        var given = from item in keys.Optional("given")?.As<JsonList>("'given'", "a list of names", diagnostics)?.Items ?? []
                    let name = item.As<JsonText>("an item of 'given'", "a name", diagnostics)
                    where name is not null
                    select new Reference(name.Value, name.Location);
        var (solverName, solver) = Solver(keys, member.Key);

        Expression? subject = null;
        if ((@event is null) != (response is null))
        {
            subject = @event is null ? settings.Number(response ?? map, "'response'") : settings.Condition(@event, "'event'");
        }
        else if (@event is null && solver is not null && HasOwnInputs(solver.Declaration))
        {
            subject = new("", map.Location, [new NumberTerm(map.Location, 0)]);
        }
        else if (@event is not null || solver?.IsComplete != false)
        {
            diagnostics.Error(map.Location, $"the analysis '{member.Key}' needs either an 'event' or a 'response'.");
        }

        var forResponse = solver?.Given(nameof(AnalysisOptions.Levels)) ?? solver?.Given(nameof(AnalysisOptions.Probabilities));
        if (@event is not null && forResponse is not null)
        {
            diagnostics.Error(forResponse.Location, "'levels' and 'probabilities' belong to a 'response', and this analysis has an 'event'.");
        }

        return new(member.Key, subject, @event is not null, solverName, solver, set) { Given = [.. given] };
    }

    private static bool HasOwnInputs(Declaration solver) =>
        solver.Type.IsAssignableTo(typeof(ICalculation)) || solver.Solver?.Takes.HasFlag(Questions.OwnInputs) == true;

    private (string Name, ObjectSetting? Setting) Solver(Keys keys, string analysis)
    {
        keys.SetDefault(Contract.Solver.Key, options.Defaults.Solver);
        if (options.Seed is { } seed)
        {
            keys.Replace("seed", new JsonNumber(Location.Options, seed));
        }

        ObjectSetting? replaced = null;
        if (options.Solver is { } name && options.Selects(analysis))
        {
            // The file's own solver still accounts for its options, if it is installed.
            replaced = settings.Peek(keys, Contract.Solver) is { } own ? settings.Inputs(keys, own, withCommon: false) : null;
            keys.Replace(Contract.Solver.Key, new JsonText(Location.Options, name));
        }

        if (settings.Choose(keys, Contract.Solver) is not { } extension)
        {
            return ("", null);
        }

        var solver = settings.Inputs(keys, extension, withCommon: true);
        foreach (var (input, given) in replaced?.Inputs.Where(option => solver.Inputs.Keys.All(kept => kept.Key != option.Key.Key)) ?? [])
        {
            diagnostics.Warning(given.Location, $"'{input.Key}' is an option of {replaced?.Title}, and has no effect on {solver.Title}.");
        }

        return (extension.Name, solver with { IsComplete = keys.Finish($"the analysis '{analysis}'") });
    }

    private List<Assignment> Assignments(JsonItem? item) =>
    [
        .. from member in item?.As<JsonMap>("'set'", "an object of names and values", diagnostics)?.Named(diagnostics) ?? []
           let value = settings.Number(member.Value, $"'{member.Key}'")
           where value is not null
           select new Assignment(new(member.Key, member.Location), value),
    ];
}
