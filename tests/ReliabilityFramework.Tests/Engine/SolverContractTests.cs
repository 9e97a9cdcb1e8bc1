using Moq;
using ReliabilityFramework.Engine.Analyses;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>What the engine guarantees to, and demands of, any solver.</summary>
public sealed class SolverContractTests
{
    private static readonly AnalysisResult Claim = new() { Status = AnalysisStatus.Converged, Probability = 0.25 };

    [Fact]
    public void The_budget_is_never_exceeded_and_the_last_estimate_stands()
    {
        var result = Solve(analysis =>
        {
            while (true)
            {
                analysis.Evaluate([[0], [1], [2], [3]]);
                analysis.Report(Claim);
            }
        });

        Assert.Equal((AnalysisStatus.NotConverged, 8, 0.25), (result.Status, result.Evaluations, result.Probability));
        Assert.Contains("maxEvaluations", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void An_interruption_keeps_the_last_estimate()
    {
        using var interruption = new CancellationTokenSource();
        var result = Solve(
            analysis =>
            {
                analysis.Report(Claim);
                interruption.Cancel();
                analysis.Evaluate([0.0]);
                return Claim;
            },
            interruption);

        Assert.Equal((AnalysisStatus.NotConverged, 0, 0.25), (result.Status, result.Evaluations, result.Probability));
    }

    [Fact]
    public void A_solver_that_overlooks_a_failed_evaluation_has_not_converged()
    {
        var result = Solve(analysis => analysis.Evaluate([[0], [-9]]) is [> 0, double.NaN] ? Claim : throw new InvalidOperationException());
        Assert.Equal((AnalysisStatus.NotConverged, 1), (result.Status, result.FailedEvaluations));
    }

    [Fact]
    public void A_solver_that_throws_or_gives_no_probability_has_failed()
    {
        Assert.Equal(AnalysisStatus.Failed, Solve(_ => Claim with { Probability = double.NaN }).Status);
        Assert.Contains("singular", Solve(_ => throw new ArithmeticException("singular")).Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_solver_sees_the_tree_with_each_node_after_its_inputs()
    {
        var tree = InProcess.Load($$"""
            { 'variables': { 'x': {{InProcess.StandardNormal}} },
              'events': { 'a': 'x > 1', 'b': { 'probability': 0.1 }, 'c': { 'probability': 'normcdf(x)' }, 'top': 'atleast(2, a, not b, c, x < -2)' } }
            """).Analyses[0].Tree;

        var top = Assert.IsType<Gate>(tree?.Top);
        var inputs = top.Inputs.Select(input => tree.Nodes[input]).ToList();
        Assert.Equal(("top", GateKind.AtLeast, 2, 6), (top.Name, top.Kind, top.Minimum, tree.Nodes.Count));
        Assert.Equal([new LimitState("a"), new BasicEvent("c", null), new LimitState("x < -2")], inputs.Where(input => input is not Gate));
        Assert.Equal(new BasicEvent("b", 0.1), tree.Nodes[Assert.Single(Assert.IsType<Gate>(inputs[1]).Inputs)]);
    }

    private static AnalysisResult Solve(Func<IAnalysis, AnalysisResult> behaviour, CancellationTokenSource? interruption = null)
    {
        var solver = new Mock<ISolver>();
        solver.Setup(mock => mock.Solve(It.IsAny<IAnalysis>())).Returns(behaviour);
        using var scratch = new Scratch().Problem(
            $"{{ 'variables': {{ 'x': {InProcess.StandardNormal} }}, 'analyses': {{ 'a': {{ 'event': 'sqrt(x + 4) < 1', 'maxEvaluations': 10 }} }} }}");
        var plan = scratch.Load().Analyses[0] with { Solver = solver.Object };
        return scratch.WithContext(2, context => Analysis.Run(plan, context with { Cancellation = interruption?.Token ?? context.Cancellation }));
    }
}
