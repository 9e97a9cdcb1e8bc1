using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Problems.Compiling;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>An analysis that expressions name. For each set of outer values, the part of the problem that it needs is compiled anew with those fixed.</summary>
internal sealed class InnerAnalysis
{
    private static readonly string[] Results = ["probability", "beta", "mean", "std", "quantile", "cdf"];

    private readonly AnalysisDefinition definition;
    private readonly ProblemDefinition problem;
    private readonly Dictionary<string, double> assigned;
    private readonly List<Definition> roots;
    private readonly Dictionary<string, Node> outputs = [];
    private IReadOnlyList<string> given = [];

    private InnerAnalysis(AnalysisDefinition definition, ProblemDefinition problem, Dictionary<string, double> assigned)
    {
        (this.definition, this.problem, this.assigned) = (definition, problem, assigned);
        var correlated = problem.Correlations.SelectMany(pair => pair.Value.Terms
            .Concat(new[] { pair.First, pair.Second }.Select(variable => new ValueTerm(variable.Location, variable.Name, null))));
        var constants = problem.Values.Values.Where(value => value.Kind == DefinitionKind.Constant);
        roots = [.. definition.Terms.Concat(correlated).Select(problem.NamedBy).OfType<Definition>().Union(constants)];
    }

    public string Name => definition.Name;

    public bool MakesModel => definition.MakesModel;

    /// <summary>The outer values; for a model that it makes, that model's inputs.</summary>
    public IReadOnlyList<Node> Inputs { get; private set; } = [];

    public EvaluationCost Cost { get; private set; } = EvaluationCost.Model;

    /// <summary>Tells apart the models that it makes for other constants.</summary>
    public string Key { get; private set; } = "";

    /// <returns>The analysis, or null after a mistake.</returns>
    public static InnerAnalysis? Create(
        AnalysisDefinition definition, Scope outer, IReadOnlyDictionary<string, double> assigned, IReadOnlyCollection<string> freed, Diagnostics diagnostics)
    {
        var errors = diagnostics.ErrorsReported;
        var own = Assignments.Values(definition.Set, outer.Problem, outer, diagnostics);
        var inner = new InnerAnalysis(definition, outer.Problem, own.UnionBy(assigned, entry => entry.Key).ToDictionary());
        if (outer.Create(definition.Solver)?.Value is not ISolver solver || definition.Solver is not { Location: var at })
        {
            return null;
        }

        var source = solver as IModelSource;
        List<Reference> names = [.. source?.Inputs.Select(name => new Reference(name, at)) ?? definition.Given];
        var needed = inner.Needed([.. names.Select(name => name.Name)]);
        var outerAxes = freed.Where(name => needed.Any(one => one.Name == name) && !own.ContainsKey(name) && names.TrueForAll(other => other.Name != name));
        names.AddRange([.. outerAxes.Select(name => new Reference(name, at))]);
        inner.given = names.ConvertAll(name => name.Name);
        inner.CheckGiven(names, source?.Inputs.Count ?? 0, diagnostics);
        var inputs = names.ConvertAll(name => outer.Compile(new(name.Name, name.Location, [new ValueTerm(name.Location, name.Name, null)])));
        inner.Inputs = source?.IsRandom == true ? [.. inputs, outer.Graph.Add(new AxisNode(new($"{definition.Name}.draw", IsDiscrete: true)))] : inputs;
        inner.Cost = source is null && needed.Any(one => one.Settings?.Declaration.Type.IsAssignableTo(typeof(IExternalCode)) == true)
            ? EvaluationCost.External
            : EvaluationCost.Model;
        var relevant = inner.assigned.Where(entry => needed.Any(one => one.Name == entry.Key)).OrderBy(entry => entry.Key, StringComparer.Ordinal);
        inner.Key = $"{definition.Name} {string.Join(' ', relevant.Select(entry => $"{entry.Key}={entry.Value:R}"))}";
        return diagnostics.ErrorsReported == errors && !inputs.Contains(InvalidNode.Instance) ? inner : null;
    }

    /// <summary>Any of a result's values may be named, but those are known only once it is solved.</summary>
    public Node Output(ValueTerm term, Graph graph, Diagnostics diagnostics)
    {
        var name = term.Output ?? "";
        var mistake = MakesModel ? null
            : !Results.Contains(name) && Wording.Nearest(name, Results) is { } meant ? $"'{Name}' has no result '{name}'. Did you mean '{meant}'?"
            : name == "quantile" && !Has(nameof(AnalysisOptions.Probabilities)) ? $"'{Name}.quantile' needs 'probabilities' in that analysis."
            : name == "cdf" && !Has(nameof(AnalysisOptions.Levels)) ? $"'{Name}.cdf' needs 'levels' in that analysis."
            : null;
        if (mistake is not null)
        {
            diagnostics.Error(term.Location, mistake);
            return InvalidNode.Instance;
        }

        return outputs.GetValueOrDefault(name) ?? (outputs[name] = graph.Add(new InnerNode(this, name)));

        bool Has(string option) => definition.Solver?.Given(option) is not null;
    }

    /// <summary>Solves it for some outer values, on the same random numbers each time. A model is made with none.</summary>
    public AnalysisResult Solve(IEnumerable<double> values, IReadOnlyList<double>? start, RunContext context)
    {
        var diagnostics = new Diagnostics();
        var fixedValues = given.Zip(values, KeyValuePair.Create).UnionBy(assigned, entry => entry.Key).ToDictionary();
        var plan = AnalysisPlan.Create(definition with { Given = [] }, CompiledProblem.Compile(problem, fixedValues, diagnostics, null, roots), diagnostics);
        return plan is null || diagnostics.HasErrors
            ? new() { Status = AnalysisStatus.Failed, Warnings = [.. diagnostics.InOrder.Where(one => one.IsError).Select(one => one.ToString())] }
            : Analysis.Run(plan with { Options = plan.Options with { Start = start, IsInner = true } }, context);
    }

    public string Describe(IEnumerable<double> values) => string.Concat(given.Zip(values, (name, value) => $", {name} = {Wording.Number(value)}"));

    /// <summary>What it needs itself, short of some names.</summary>
    private HashSet<Definition> Needed(HashSet<string> cut) => Usage.NeededBy(problem, definition.Terms, one => one.IsEvent || !cut.Contains(one.Name));

    private void CheckGiven(List<Reference> names, int own, Diagnostics diagnostics)
    {
        if (MakesModel && definition.Given.Concat(names.Skip(own)).FirstOrDefault() is { } extra)
        {
            diagnostics.Error(extra.Location, $"'{Name}' makes one model for all outer values, so it cannot follow '{extra.Name}'.");
        }

        // Fixing a value tells nothing to the variables from which it follows, so they would keep their whole scatter.
        foreach (var name in names.Where(_ => !MakesModel))
        {
            var terms = problem.Values.GetValueOrDefault(name.Name)?.Terms ?? [];
            var behind =
                Usage.NeededBy(problem, terms, one => !given.Contains(one.Name) && !assigned.ContainsKey(one.Name) && one.Kind != DefinitionKind.Analysis);
            if (Needed([.. given]).Intersect(behind).FirstOrDefault(one => one.Kind == DefinitionKind.Variable) is { } shared)
            {
                diagnostics.Error(name.Location, $"'{name.Name}' follows from '{shared.Name}', which '{Name}' also uses. Add '{shared.Name}' to 'given'.");
            }
        }

        // Fixing one of a pair would silently take the correlation away.
        foreach (var pair in problem.Correlations.Where(pair => !MakesModel && given.Contains(pair.First.Name) != given.Contains(pair.Second.Name)))
        {
            if (Needed([.. given]).Any(one => one.Name == pair.First.Name || one.Name == pair.Second.Name))
            {
                diagnostics.Error(pair.Location, $"'{Name}' is given only one of these two. Give it both, or write one as a function of the other.");
            }
        }
    }
}
