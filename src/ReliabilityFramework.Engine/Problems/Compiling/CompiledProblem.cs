using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Probability;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>A problem as a graph, for one choice of its constants. An analysis with a 'set' has one of its own.</summary>
internal sealed record CompiledProblem(Scope Scope, EventCompiler Events, Correlations? Correlations)
{
    /// <summary>The values that replace those of constants and variables.</summary>
    public required IReadOnlyDictionary<string, double> Assigned { get; init; }

    /// <summary>The constants and variables that are bare axes.</summary>
    public IReadOnlyCollection<string> Freed { get; init; } = [];

    /// <summary>The definitions that were compiled with all that they need; null for the whole problem.</summary>
    public IEnumerable<Definition>? Roots { get; init; }

    /// <param name="problem">What the file defines.</param>
    /// <param name="assigned">Values that replace those of constants and variables.</param>
    /// <param name="diagnostics">Where mistakes go.</param>
    /// <param name="freed">The constants and variables that become bare axes.</param>
    /// <param name="roots">The definitions that are wanted; all if null.</param>
    public static CompiledProblem Compile(
        ProblemDefinition problem,
        IReadOnlyDictionary<string, double> assigned,
        Diagnostics diagnostics,
        IReadOnlyCollection<string>? freed = null,
        IEnumerable<Definition>? roots = null)
    {
        freed ??= [];
        var scope = new Scope(problem, diagnostics);
        var values = new ValueCompiler(scope, diagnostics);
        var events = new EventCompiler(scope, diagnostics);
        var imports = new ImportCompiler(scope, events, diagnostics);
        foreach (var definition in DependencyOrder.Of(problem, diagnostics, roots))
        {
            problem.Resources.Cancellation.ThrowIfCancellationRequested();
            if (definition.Analysis is { } analysis)
            {
                scope.Analyses[definition] = new(() => NestedAnalysis.Create(analysis, scope, assigned, freed, diagnostics));
            }
            else if (definition.Kind == DefinitionKind.ImportedEvent)
            {
                imports.Define(definition);
            }
            else if (definition.IsEvent)
            {
                events.Define(definition);
            }
            else if (freed.Contains(definition.Name))
            {
                scope.Nodes[definition] = scope.Graph.Add(new AxisNode(new(definition.Name, IsDiscrete: false)));
            }
            else if (assigned.TryGetValue(definition.Name, out var value))
            {
                scope.Nodes[definition] = scope.Graph.Constant(value);
            }
            else
            {
                values.Define(definition);
            }
        }

        return new(scope, events, new CorrelationCompiler(scope, diagnostics).Compile()) { Assigned = assigned, Freed = freed, Roots = roots };
    }

    public Dictionary<string, double> Constants => Scope.Nodes
        .Where(entry => entry is { Key.Kind: DefinitionKind.Constant, Value: ConstantNode })
        .ToDictionary(entry => entry.Key.Name, entry => ((ConstantNode)entry.Value).Value);

    /// <summary>The space of the variables and basic events that some nodes need.</summary>
    public StandardSpace SpaceOf(IEnumerable<Node> targets) =>
        new(Node.WithAncestors(targets, node => node.IsRandom).OfType<AxisNode>(), Correlations ?? new());
}
