using System.Collections.Concurrent;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Probability;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A plan as its solver sees it. While the problem is only checked there is no context, and nothing can be evaluated.</summary>
internal class Question(AnalysisPlan plan, RunContext? context) : IQuestion, IStandardSpace
{
    private readonly Dictionary<AxisNode, VariableNode> variables = plan.Chain.Steps.OfType<VariableNode>().ToDictionary(variable => variable.Axis);
    private readonly ConcurrentDictionary<int, IMarginal?> marginals = new();

    public FaultTree? Event => Plan.Tree;

    public AnalysisOptions Options => Plan.Options;

    public IStandardSpace Space => this;

    public EvaluationCost Cost { get; } = plan.Chain.Cost;

    public virtual double Rounding => 0;

    public IReadOnlyList<Axis> Axes => Plan.Space.Axes;

    protected AnalysisPlan Plan { get; } = plan;

    public IReadOnlyDictionary<string, double> ToPhysical(IReadOnlyList<double> point)
    {
        var workspace = Workspace.AtPoint(
            [.. variables.Values], Plan.Space, point, context ?? throw new InvalidOperationException("A check cannot evaluate points."));
        return variables.Values.ToDictionary(variable => variable.Name, variable => workspace.Column(variable)[0]);
    }

    public double[] ToCorrelated(IReadOnlyList<double> point) => Plan.Space.ToCorrelated(point);

    public double[] ToCorrelatedGradient(IReadOnlyList<double> gradient) => Plan.Space.ToCorrelatedGradient(gradient);

    public IMarginal? MarginalOf(int axis) =>
        variables.GetValueOrDefault(Plan.Space.AxisNodes[axis]) is { IsConditional: false } variable && !Axes[axis].IsDiscrete
        ? marginals.GetOrAdd(axis, _ => VariableMarginal.Of(variable.Distribution.Create()))
        : null;
}
