using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Probability;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>A problem as a graph, for one choice of its constants. An analysis with a 'set' has one of its own.</summary>
internal sealed record CompiledProblem(Scope Scope, EventCompiler Events, Correlations? Correlations)
{
    /// <summary>The values that replace those of constants and variables.</summary>
    public required IReadOnlyDictionary<string, double> Assigned { get; init; }

    /// <param name="problem">What the file defines.</param>
    /// <param name="assigned">Values that replace those of constants and variables.</param>
    /// <param name="diagnostics">Where mistakes go.</param>
    public static CompiledProblem Compile(ProblemDefinition problem, IReadOnlyDictionary<string, double> assigned, Diagnostics diagnostics)
    {
        var scope = new Scope(problem, diagnostics);
        var values = new ValueCompiler(scope, diagnostics);
        var events = new EventCompiler(scope, diagnostics);
        var imports = new ImportCompiler(scope, events, diagnostics);
        foreach (var definition in DependencyOrder.Of(problem, diagnostics))
        {
            if (definition.Kind == DefinitionKind.ImportedEvent)
            {
                imports.Define(definition);
            }
            else if (definition.IsEvent)
            {
                events.Define(definition);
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

        return new(scope, events, new CorrelationCompiler(scope, diagnostics).Compile()) { Assigned = assigned };
    }

    public Dictionary<string, double> Constants => Scope.Nodes
        .Where(entry => entry is { Key.Kind: DefinitionKind.Constant, Value: ConstantNode })
        .ToDictionary(entry => entry.Key.Name, entry => ((ConstantNode)entry.Value).Value);

    /// <summary>The space of the variables and basic events that some nodes need.</summary>
    public StandardSpace SpaceOf(IEnumerable<Node> targets) =>
        new(Node.WithAncestors(targets, node => node.IsRandom).OfType<AxisNode>(), Correlations ?? new());
}
