using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>What an importer gave.</summary>
/// <param name="Top">The one event that no gate uses; null if there are several.</param>
/// <param name="Tops">The names of all that no gate uses.</param>
/// <param name="Parts">Each named event.</param>
internal sealed record ImportedEvents(Node? Top, IReadOnlyList<string> Tops, IReadOnlyDictionary<string, Node> Parts);

/// <summary>Adds the events that plugins make to a scope.</summary>
internal sealed class ImportCompiler(Scope scope, EventCompiler events, Diagnostics diagnostics)
{
    /// <summary>The basic events that have a source, each with its probability: a constant, or a model's output.</summary>
    private readonly Dictionary<(string Source, string? Name), (Node Probability, Node Event)> known = [];

    /// <summary>For each name of those, the import and the source that defined it first.</summary>
    private readonly Dictionary<string, (string Import, string Source)> firstDefined = [];

    public void Define(Definition definition)
    {
        if (definition.Settings is not { } settings)
        {
            return;
        }

        try
        {
            var errors = diagnostics.ErrorsReported;
            var (bound, inputs) = scope.Bind(settings);
            using var instance = InstanceBuilder.Build(bound, diagnostics);
            var importer = instance?.Value as IEventImporter;
            var isSound = diagnostics.ErrorsReported == errors && !inputs.Contains(InvalidNode.Instance);
            var tree = isSound ? importer?.Import(new LocatedMistakes(settings, diagnostics)) : null;
            if (isSound && importer is not null && diagnostics.ErrorsReported == errors)
            {
                var model = inputs.Count == 0 ? null : scope.Graph.Add(new ModelNode(definition.Name, bound, inputs));
                scope.Imports[definition] = Add(definition.Name, tree ?? throw new InvalidDataException("it gave no tree."), model, settings.Location);
                WarnOfNamesakes(definition.Name, tree, settings.Location);
            }
        }
        catch (Exception exception)
        {
            // The importer is a plugin's code, and its tree may be malformed.
            diagnostics.Error(settings.Location, $"{settings.Title} could not make the event '{definition.Name}': {Wording.Reason(exception)}");
        }
    }

    /// <summary>Two files may each have a 'pump' of their own, or may both mean one bus. Only the user knows which.</summary>
    private void WarnOfNamesakes(string import, FaultTree tree, Location location)
    {
        var namesakes = new List<(string Import, string Name)>();
        foreach (var basic in tree.Nodes.OfType<BasicEvent>())
        {
            if (basic is { Name: { } name, Source: { } source } && !firstDefined.TryAdd(name, (import, source))
                && firstDefined[name] is var first && first.Source != source && first.Import != import)
            {
                namesakes.Add((first.Import, name));
            }
        }

        foreach (var names in namesakes.GroupBy(namesake => namesake.Import, namesake => $"'{namesake.Name}'"))
        {
            diagnostics.Warning(
                location,
                $"'{import}' and '{names.Key}' each define {Wording.List(names)} in files of their own, so those count as separate and independent events. "
                + "If they are the same, define them once, in a file that both import. If not, rename one.");
        }
    }

    private ImportedEvents Add(string name, FaultTree tree, ModelNode? model, Location location)
    {
        var used = tree.Nodes.OfType<Gate>().SelectMany(gate => gate.Inputs).ToHashSet();
        var tops = Enumerable.Range(0, tree.Nodes.Count).Where(node => !used.Contains(node)).ToList();
        var prefix = scope.Problem.Events.Count == 1 ? "" : $"{name}.";
        var nodes = new List<Node>();
        var parts = new Dictionary<string, Node>();
        foreach (var (index, part) in tree.Nodes.Index())
        {
            var shown = tops is [var top] && top == index && (prefix.Length > 0 || part.Name is null or "") ? name
                : part.Name is null ? null
                : prefix + part.Name;
            var node = part is BasicEvent basic ? Basic(basic, shown ?? name, Probability(basic, index), location) : events.Add(part, "", nodes, location);
            nodes.Add(shown is null ? node : events.Named(node, shown));
            parts.TryAdd(part.Name ?? "", nodes[^1]);
        }

        parts.Remove("");
        return new(tops.Count == 1 ? nodes[tops[0]] : null, tops.ConvertAll(top => tree.Nodes[top].Name ?? ""), parts);

        Node Probability(BasicEvent basic, int index) => model is null
            ? scope.Graph.Constant(basic.Probability ?? throw new InvalidDataException($"its leaf '{basic.Name}' has no probability."))
            : scope.Graph.Add(new OutputNode(model, ImportStep.OutputFor(index)));
    }

    private Node Basic(BasicEvent basic, string name, Node probability, Location location)
    {
        if (basic.Source is null)
        {
            return events.Basic(name, probability, location);
        }

        if (!known.TryGetValue((basic.Source, basic.Name), out var earlier))
        {
            known[(basic.Source, basic.Name)] = earlier = (probability, events.Basic(name, probability, location));
        }

        return earlier.Probability == probability ? earlier.Event : throw new InvalidDataException(
            $"'{basic.Name}' is imported twice, with different probabilities. Import it once, and change the inputs with an analysis's 'set'.");
    }
}
