using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Problems.Compiling;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A plan as its solver sees it. While the problem is only checked there is no context, and nothing can be evaluated.</summary>
internal class Question(AnalysisPlan plan, RunContext? context) : IQuestion, IStandardSpace
{
    private readonly Dictionary<AxisNode, VariableNode> variables = plan.Chain.Steps.OfType<VariableNode>().ToDictionary(variable => variable.Axis);
    private readonly IMarginal?[] marginals = new IMarginal?[plan.Space.Axes.Count];
    private readonly Dictionary<int, IReadOnlyList<IVariableState>> states = [];
    private Dictionary<Node, int>? axisPositions;
    private Dictionary<FaultTreeNode, Node>? leaves;

    public FaultTree? Event => Plan.Tree;

    public IModel? Model => ResponseOutput?.Model.Model.Create().Within(Plan.Lifetime).Value as IModel;

    public string? ModelOutput => ResponseOutput is { Model.IsExternal: false } output ? output.Name : null;

    public IFormula? Subject => Plan.Definition.Subject is { Text: not "" } subject ? new Formula(subject, Plan.Definition.IsEvent) : null;

    public AnalysisOptions Options => Plan.Options;

    public IStandardSpace Space => this;

    public EvaluationCost Cost { get; } = plan.Chain.Cost;

    public IReadOnlyList<CostlyModel> CostlyModels => field ??= Emulation.ModelsOf(Plan).ConvertAll(model => model.Description);

    public bool IsRounded => Plan.Chain.HasExternalCode;

    public virtual double Rounding => 0;

    public IReadOnlyList<Axis> Axes => Plan.Space.Axes;

    public IReadOnlyDictionary<string, double> Constants => Plan.Problem.Constants;

    public AnalysisPlan Plan { get; } = plan;

    public bool HasStates { get; } = plan.Space.Axes.Any(axis => axis.HasStates);

    /// <summary>Whether the solver has asked for the states of its variables, and so answers for them.</summary>
    public bool HasGivenStates => states.Count > 0;

    private OutputNode? ResponseOutput => Plan is { Tree: null, Targets: [OutputNode output] } ? output : null;

    private RunContext Context => context ?? throw new InvalidOperationException("A check cannot evaluate points.");

    public ISolver? SolverNamed(string? name) => Plan.Problem.Scope.Problem.SolverNamed(name)?.Within(Plan.Lifetime).Value as ISolver;

    public void CheckWith(ISolver solver, IMistakes mistakes)
    {
        using var lifetime = new Lifetime();
        (Plan with { Solver = SolverPatterns.Renew(solver, Plan.Problem.Scope.Rebind, lifetime), Lifetime = lifetime }).Check(mistakes);
    }

    public IReadOnlyList<int> AxesOf(int node)
    {
        var positions = axisPositions ??= Plan.Space.AxisNodes.Index().ToDictionary(Node (axis) => axis.Item, axis => axis.Index);
        return [.. Node.WithAncestors([Plan.Targets[node]], input => input.IsRandom).OfType<AxisNode>().Select(axis => positions[axis]).Order()];
    }

    public IQuestion About(FaultTree tree)
    {
        leaves ??= (Event?.Nodes ?? []).Zip(Plan.Targets).Where(pair => pair.First is not Gate).ToDictionary(
            (IEqualityComparer<FaultTreeNode>)ReferenceEqualityComparer.Instance);
        return new Question(Plan.For(Plan.Problem.Events.Join(tree, leaves), Plan.Problem, isEvent: true), context);
    }

    public IQuestion? Opened() => Opening.Of(Plan.Targets[^1], Plan.Problem.Scope.Graph) is { } top
        ? new Question(Plan.For(top, Plan.Problem, isEvent: true), context)
        : null;

    public IQuestion About(ICondition condition)
    {
        var subject = ((Formula)condition).Expression;
        var plan = Plan with { Definition = Plan.Definition with { Subject = subject, IsEvent = true } };
        return new Question(plan.For(Plan.Problem.Scope.Compile(subject), Plan.Problem, isEvent: true), context);
    }

    public IQuestion ValuesOf(params IReadOnlyList<IFormula> formulas) =>
        new Question(Plan.For([.. formulas.Select(formula => ((Formula)formula).Expression)], Plan.Problem), context);

    public IQuestion With(AnalysisOptions options) => new Question(Plan with { Options = options }, context);

    public IQuestion Freeing(IEnumerable<string> names) => Changed(new Dictionary<string, double>(), [.. names]);

    public IQuestion Given(IReadOnlyDictionary<string, double> values) => Changed(values, []);

    public IReadOnlyDictionary<string, double> ToPhysical(IReadOnlyList<double> point)
    {
        using var workspace = Workspace.AtPoint([.. variables.Values], Plan.Space, point, Context);
        return variables.Values.ToDictionary(variable => variable.Name, variable => workspace.Column(variable)[0]);
    }

    public IReadOnlyDictionary<string, double[]> ToPhysical(IReadOnlyList<double[]> points)
    {
        List<VariableNode> targets = [.. variables.Values];
        var columns = targets.ConvertAll(_ => new double[points.Count]);
        using var evaluator = new Evaluator(new(targets, node => !node.IsRandom), Plan.Space, targets, Context);
        evaluator.Evaluate(targets.Count == 0 ? 0 : points.Count, Place, Read);
        return targets.Zip(columns, (variable, column) => (variable.Name, column)).ToDictionary();

        void Read(IBlock block)
        {
            for (var variable = 0; variable < columns.Count; variable++)
            {
                block.Margins(variable).CopyTo(columns[variable].AsSpan(block.Start));
            }
        }

        void Place(IBlock block)
        {
            for (var row = 0; row < block.Count; row++)
            {
                for (var axis = 0; axis < Axes.Count; axis++)
                {
                    block.Coordinates(axis)[row] = points[block.Start + row][axis];
                }
            }
        }
    }

    public double[] ToCorrelated(IReadOnlyList<double> point) => Plan.Space.ToCorrelated(point);

    public double[] ToCorrelatedGradient(IReadOnlyList<double> gradient) => Plan.Space.ToCorrelatedGradient(gradient);

    public IDistribution? DistributionOf(int axis) => NewDistribution(axis)?.Value as IDistribution;

    public IMarginal? MarginalOf(int axis) =>
        marginals[axis] ??= !Axes[axis].IsDiscrete && NewDistribution(axis) is { } distribution ? VariableMarginal.Of(distribution) : null;

    public IReadOnlyList<IVariableState> StatesOf(int axis)
    {
        if (!Axes[axis].HasStates)
        {
            return [];
        }

        if (!states.TryGetValue(axis, out var known))
        {
            var distribution = NewDistribution(axis) ?? AtMedians(variables[Plan.Space.AxisNodes[axis]]);
            states[axis] = known = distribution is null ? [] : VariableStates.Of(Axes[axis].Name, distribution);
        }

        return known;
    }

    /// <summary>A conditional variable's distribution, with all that it depends on at the medians; null if that is costly or fails.</summary>
    private Instance? AtMedians(VariableNode variable)
    {
        List<Node> parameters = [.. variable.Inputs.SkipLast(1)];
        if (context is null || new Chain(parameters, node => node is ConstantNode).Cost == EvaluationCost.External)
        {
            return null;
        }

        using var workspace = Workspace.AtPoint(parameters, Plan.Space, new double[Axes.Count], context);
        var instance = variable.Distribution.Create().Within(Plan.Lifetime);
        return instance.TryLoad([.. parameters.Select(workspace.Column)], row: 0) ? instance : null;
    }

    private Instance? NewDistribution(int axis) => variables.GetValueOrDefault(Plan.Space.AxisNodes[axis]) is { IsConditional: false } variable
        ? variable.Distribution.Create().Within(Plan.Lifetime)
        : null;

    private Question Changed(IReadOnlyDictionary<string, double> values, IReadOnlyList<string> freed)
    {
        var definition = Plan.Problem.Scope.Problem;
        var settable = definition.Values.Values.Where(value => value.Kind is DefinitionKind.Constant or DefinitionKind.Variable).Select(value => value.Name);
        if (values.Keys.Concat(freed).Except(settable).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"'{unknown}' is no constant or variable. {Wording.Suggestion(unknown, settable, "constants and variables")}");
        }

        var diagnostics = new Diagnostics();
        var assigned = values.UnionBy(Plan.Problem.Assigned, entry => entry.Key).ToDictionary();
        var problem = CompiledProblem.Compile(definition, assigned, diagnostics, [.. Plan.Problem.Freed.Except(values.Keys), .. freed], Plan.Problem.Roots);
        var subject = problem.Scope.Compile(Plan.Definition.Subject);
        var changes = Wording.List(values.Select(value => $"{value.Key} = {Wording.Number(value.Value)}").Concat(freed.Select(name => $"{name} varying")));
        if (diagnostics.InOrder.FirstOrDefault(diagnostic => diagnostic.IsError) is { } mistake)
        {
            throw new ArgumentException($"with {changes}, there is a mistake at {mistake.Location}: {mistake.Message}");
        }

        var changed = Plan.Columns is { } columns ? Plan.For(columns, problem) : Plan.For(subject, problem, Plan.Definition.IsEvent);
        return new(freed.Count + problem.Freed.Count > 0 ? changed : changed with { Options = Plan.OptionsIn(problem) }, context);
    }
}
