using ReliabilityFramework.Engine.Evaluation;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A plan as its solver sees it. While the problem is only checked there is no context, and nothing can be evaluated.</summary>
internal class Question(AnalysisPlan plan, RunContext? context) : IQuestion, IStandardSpace
{
    public FaultTree? Event => Plan.Tree;

    public AnalysisOptions Options => Plan.Options;

    public IStandardSpace Space => this;

    public EvaluationCost Cost { get; } = plan.Chain.Cost;

    public IReadOnlyList<Axis> Axes => Plan.Space.Axes;

    protected AnalysisPlan Plan { get; } = plan;

    public IReadOnlyDictionary<string, double> ToPhysical(IReadOnlyList<double> point)
    {
        var variables = Plan.Chain.Steps.OfType<VariableNode>().ToList();
        var outcomes = Workspace.EvaluateOnce(variables, Plan.Space, point, context ?? throw new InvalidOperationException("A check cannot evaluate points."));
        return variables.ToDictionary(variable => variable.Name, variable => outcomes[variable].Value);
    }

    public IReadOnlyDictionary<string, double> Importance(IReadOnlyList<double> gradient) => Plan.Space.Importance(gradient);
}
