using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Problems.Compiling;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>Describes the part of a problem that its analyses use. It starts no external code.</summary>
internal static class Outline
{
    /// <summary>Of more variables, only the most important are described in full.</summary>
    private const int MostDescribed = 24;

    /// <param name="problem">The problem.</param>
    /// <param name="result">Its answers; or null before there are any, and then no model runs at all.</param>
    /// <param name="context">Where to evaluate.</param>
    /// <param name="withCurves">Whether the damage models' curves are wanted.</param>
    public static ProblemOutline Of(CheckedProblem problem, StudyResult? result, RunContext context, bool withCurves)
    {
        var scope = problem.Compiled.Scope;
        var used = Usage.NeededBy(scope.Problem, problem.Analyses.SelectMany(plan => plan.Definition.Terms));
        var ordered = DependencyOrder.Of(scope.Problem, new()).FindAll(used.Contains);
        var described = ordered.Where(definition => definition.Kind == DefinitionKind.Variable)
            .OrderByDescending(variable => result?.Analyses.Values.Max(analysis => analysis.Importance.GetValueOrDefault(variable.Name)) ?? 0)
            .Take(MostDescribed)
            .ToHashSet();
        var questions = problem.Analyses.Select(
            plan => new ChainLink(plan.Name, LinkKind.Question, plan.Definition.Subject?.Text ?? plan.Definition.SolverName, Uses(plan.Definition.Terms)));
        var links = ordered.Where(definition => definition.Kind is not (DefinitionKind.Constant or DefinitionKind.Table)).Select(Link);
        var outermost = questions.Where(question => ordered.TrueForAll(nested => nested.Analysis?.Name != question.Name));
        var chain = links.Concat(outermost).Where(link => link.Kind != LinkKind.Question || link.Uses.Count > 0);
        return new([.. chain], withCurves && result is not null ? Curves(problem, [.. ordered.Except(OutOfBudget(problem, result))], context) : []);

        ChainLink Link(Definition definition)
        {
            var kind = definition.IsEvent ? LinkKind.Question : definition.Kind == DefinitionKind.Variable ? LinkKind.Variable : LinkKind.Model;
            var link = new ChainLink(definition.Name, kind, Detail(definition), Uses(definition.Terms));
            return described.Contains(definition) ? Described(link, definition, problem, context) : link;
        }

        List<string> Uses(IEnumerable<Term> terms) =>
        [
            .. terms.OfType<ValueTerm>()
                .Where(term => scope.Problem.NamedBy(term) is { Kind: not DefinitionKind.Constant })
                .Select(term => term.Name)
                .Distinct(),
        ];
    }

    /// <summary>Every variable, with its statistics.</summary>
    public static IEnumerable<ChainLink> Variables(CheckedProblem problem, RunContext context) =>
        from definition in problem.Compiled.Scope.Problem.Values.Values
        where definition.Kind == DefinitionKind.Variable
        select Described(new(definition.Name, LinkKind.Variable, Detail(definition), []), definition, problem, context);

    private static string Detail(Definition definition) =>
        definition.Formula?.Text ?? definition.Analysis?.SolverName ?? definition.Settings?.Title.Trim('\'') ?? "";

    private static ChainLink Described(ChainLink link, Definition definition, CheckedProblem problem, RunContext context)
    {
        link = link with { Unit = (definition.Settings?.Given(nameof(VariableSettings.Unit)) as FixedSetting)?.Value as string };
        return problem.Compiled.Scope.Nodes.GetValueOrDefault(definition) switch
        {
            ConstantNode known => link with { Detail = "fixed", Statistics = new Dictionary<string, double> { ["mean"] = known.Value, ["std"] = 0 } },
            VariableNode variable when VariableStatistics.Of(variable, problem.Compiled.SpaceOf([variable]), context) is { } spread => link with
            {
                Detail = variable.IsConditional ? $"{link.Detail}, conditional" : link.Detail,
                Statistics = spread.Statistics(),
                Density = spread.Density(),
            },
            _ => link,
        };
    }

    /// <summary>What the analyses need whose 'maxEvaluations' has no room left for a curve.</summary>
    private static HashSet<Definition> OutOfBudget(CheckedProblem problem, StudyResult result)
    {
        // A sampler spends any budget to the last, and beside a large one a curve costs nothing.
        const int LargeBudget = 100 * GrowthCurve.Questions;
        var spent = problem.Analyses.Where(plan => plan.Options.MaxEvaluations is < LargeBudget and var most
            && result.Analyses[plan.Name].Evaluations + GrowthCurve.Questions > most);
        return Usage.NeededBy(problem.Definition, spent.SelectMany(plan => plan.Definition.Terms));
    }

    private static Dictionary<string, ResultTable> Curves(CheckedProblem problem, List<Definition> used, RunContext context)
    {
        List<Node> targets =
        [
            .. from definition in used
               where definition.Settings?.Declaration.Type.IsAssignableTo(typeof(IDamageModel)) == true
               from output in problem.Compiled.Scope.Models[definition].Present.Values
               where new Chain([output], node => node is ConstantNode) is { Cost: not EvaluationCost.External, HasExternalCode: false }
               select output,
        ];
        try
        {
            var space = problem.Compiled.SpaceOf(targets);
            using var workspace = Workspace.AtPoint(targets, space, new double[space.Axes.Count], context);
            return Medians.Curves(workspace);
        }
        catch (Exception) when (context.Cancellation.IsCancellationRequested)
        {
            // What is known is written without them.
            return [];
        }
    }
}
