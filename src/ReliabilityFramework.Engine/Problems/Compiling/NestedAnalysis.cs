using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>An analysis that expressions name. For each set of outer values, the part of the problem that it needs is compiled anew with those fixed.</summary>
internal sealed class NestedAnalysis : INestedAnalysis
{
    private static readonly string[] Results = ["probability", "beta", "mean", "std", "quantile", "cdf"];

    private readonly ProblemDefinition problem;
    private readonly Dictionary<string, double> assigned;
    private readonly List<Definition> roots;
    private readonly Dictionary<string, Node> outputs = [];

    private NestedAnalysis(AnalysisDefinition definition, ProblemDefinition problem, Dictionary<string, double> assigned)
    {
        Definition = definition;
        this.problem = problem;
        this.assigned = assigned;

        // Every correlation is compiled with it, and a solver may ask for any constant.
        var correlations = problem.Correlations.SelectMany(pair => pair.Value.Terms.Append(TermOf(pair.First)).Append(TermOf(pair.Second)));
        var constants = problem.Values.Values.Where(value => value.Kind == DefinitionKind.Constant);
        roots = [.. definition.Terms.Concat(correlations).Select(problem.NamedBy).OfType<Definition>().Union(constants)];
    }

    public AnalysisDefinition Definition { get; }

    public string Name => Definition.Name;

    public bool MakesModel => Definition.MakesModel;

    public required IReadOnlyList<Node> Inputs { get; init; }

    public required IReadOnlyList<string> Given { get; init; }

    public required IReadOnlyList<string> Variables { get; init; }

    public required IReadOnlyList<ModelNode> Models { get; init; }

    public required string ModelKey { get; init; }

    /// <param name="definition">What the file says.</param>
    /// <param name="outer">The scope whose expressions name it.</param>
    /// <param name="outerAssigned">The values that replace those of constants and variables there.</param>
    /// <param name="freed">The constants and variables that an outer solver varies.</param>
    /// <param name="diagnostics">Where mistakes go.</param>
    /// <returns>The analysis, or null after a mistake.</returns>
    public static NestedAnalysis? Create(
        AnalysisDefinition definition,
        Scope outer,
        IReadOnlyDictionary<string, double> outerAssigned,
        IReadOnlyCollection<string> freed,
        Diagnostics diagnostics)
    {
        var errors = diagnostics.ErrorsReported;
        var problem = outer.Problem;
        var own = Assignments.Values(definition.Set, problem, outer, diagnostics);
        var assigned = own.UnionBy(outerAssigned, entry => entry.Key).ToDictionary();
        using var solver = outer.Create(definition.Solver);
        if (solver is null || definition.Solver is not { Location: var at })
        {
            return null;
        }

        // It follows what it declares, and also whatever an outer solver varies, unless it sets that itself.
        var source = solver.Value as IModelSource;
        List<Reference> declared = [.. source?.Inputs.Select(name => new Reference(name, at)) ?? definition.Given];
        var needed = NeededShortOf(declared, definition, problem);
        var neededNames = needed.Select(one => one.Name).ToHashSet();
        var varied = freed.Where(neededNames.Contains).Except(own.Keys).Except(declared.Select(name => name.Name))
            .Select(name => new Reference(name, at))
            .ToList();
        List<Reference> given = [.. declared, .. varied];
        if (source is null)
        {
            CheckGiven(given, definition, problem, assigned, diagnostics);
        }
        else if (definition.Given.Concat(varied).FirstOrDefault() is { } extra)
        {
            diagnostics.Error(extra.Location, $"'{definition.Name}' makes one model for all outer values, so it cannot follow '{extra.Name}'.");
        }

        var inputs = given.ConvertAll(name => outer.Compile(new(name.Name, name.Location, [TermOf(name)])));
        if (diagnostics.ErrorsReported > errors || inputs.Contains(InvalidNode.Instance))
        {
            return null;
        }

        if (source?.IsRandom == true)
        {
            inputs.Add(outer.Graph.Add(new AxisNode(new($"{definition.Name}.draw", IsDiscrete: true))));
        }

        var relevant = assigned.Where(entry => neededNames.Contains(entry.Key)).OrderBy(entry => entry.Key, StringComparer.Ordinal);
        var free = Usage.NeededBy(problem, definition.Terms, one => one.IsEvent || !IsFixed(one.Name));
        return new(definition, problem, assigned)
        {
            Inputs = inputs,
            Given = given.ConvertAll(name => name.Name),
            Variables = source is null ? [.. free.Where(one => one.Kind == DefinitionKind.Variable).Select(one => one.Name)] : [],
            Models = source is null ? [.. needed.Select(one => outer.Models.GetValueOrDefault(one)?.Node).OfType<ModelNode>()] : [],
            ModelKey = $"{definition.Name} {string.Join(' ', relevant.Select(entry => $"{entry.Key}={entry.Value:R}"))}",
        };

        bool IsFixed(string name) => assigned.ContainsKey(name) || given.Exists(one => one.Name == name);
    }

    /// <summary>Any of a result's values may be named, but those are known only once it is solved.</summary>
    public Node Output(ValueTerm term, Graph graph, Diagnostics diagnostics)
    {
        var name = term.Output ?? "";
        if (!MakesModel && MistakeInAsking(name) is { } mistake)
        {
            diagnostics.Error(term.Location, mistake);
            return InvalidNode.Instance;
        }

        return outputs.GetValueOrDefault(name) ?? (outputs[name] = graph.Add(new NestedNode(this, name)));
    }

    /// <summary>The part of the problem that it needs, for some outer values. A model is made with none.</summary>
    public CompiledProblem Compile(IEnumerable<double> values, Diagnostics diagnostics)
    {
        var fixedValues = Given.Zip(values, KeyValuePair.Create).UnionBy(assigned, entry => entry.Key).ToDictionary();
        return CompiledProblem.Compile(problem, fixedValues, diagnostics, freed: null, roots);
    }

    private static ValueTerm TermOf(Reference name) => new(name.Location, name.Name, null);

    /// <summary>The definitions that an analysis needs itself, where some values are given to it.</summary>
    private static HashSet<Definition> NeededShortOf(List<Reference> given, AnalysisDefinition analysis, ProblemDefinition problem) =>
        Usage.NeededBy(problem, analysis.Terms, one => one.IsEvent || !given.Exists(name => name.Name == one.Name));

    private static void CheckGiven(
        List<Reference> given, AnalysisDefinition analysis, ProblemDefinition problem, Dictionary<string, double> assigned, Diagnostics diagnostics)
    {
        var names = given.Select(name => name.Name).ToHashSet();
        var needed = NeededShortOf(given, analysis, problem);

        // Fixing a value tells nothing to the variables from which it follows, so they would keep their whole scatter.
        foreach (var (name, location) in given)
        {
            var behind = Usage.NeededBy(problem, problem.Values.GetValueOrDefault(name)?.Terms ?? [], IsFree);
            if (needed.Intersect(behind).FirstOrDefault(one => one.Kind == DefinitionKind.Variable) is { } shared)
            {
                diagnostics.Error(location, $"'{name}' follows from '{shared.Name}', which '{analysis.Name}' also uses. Add '{shared.Name}' to 'given'.");
            }
        }

        // Fixing one of a pair would silently take the correlation away.
        foreach (var pair in problem.Correlations.Where(pair => names.Contains(pair.First.Name) != names.Contains(pair.Second.Name)))
        {
            if (needed.Any(one => one.Name == pair.First.Name || one.Name == pair.Second.Name))
            {
                diagnostics.Error(
                    pair.Location, $"'{analysis.Name}' is given only one of these two. Give it both, or write one as a function of the other.");
            }
        }

        bool IsFree(Definition one) => !names.Contains(one.Name) && !assigned.ContainsKey(one.Name) && one.Kind != DefinitionKind.Analysis;
    }

    private string? MistakeInAsking(string result) => result switch
    {
        "quantile" => MistakeInAsking(result, nameof(AnalysisOptions.Probabilities), Questions.Quantiles),
        "cdf" => MistakeInAsking(result, nameof(AnalysisOptions.Levels), Questions.Levels),
        _ when !Results.Contains(result) && Wording.Nearest(result, Results) is { } meant => $"'{Name}' has no result '{result}'. Did you mean '{meant}'?",
        _ => null,
    };

    private string? MistakeInAsking(string result, string option, Questions question)
    {
        var key = Declaration.KeyOf(option);
        if (Definition.Takes?.HasFlag(question) == false)
        {
            return $"'{Name}.{result}' needs a solver that answers '{key}', and '{Definition.SolverName}' does not. Choose another for that analysis.";
        }

        return Definition.Solver?.Given(option) is null ? $"'{Name}.{result}' needs '{key}' in that analysis." : null;
    }
}
