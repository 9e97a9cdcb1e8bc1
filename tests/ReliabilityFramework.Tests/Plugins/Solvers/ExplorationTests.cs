using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>Regions of failure of which the margin near the medians shows nothing, on a small budget.</summary>
public sealed class ExplorationTests
{
    /// <summary>A slab 0.6 wide, in which the margin drops by 10.</summary>
    private const string Slab = "4 - x - 10 * exp(-((y - 2.8) / 0.3)^4) < 0";

    [Theory]
    [InlineData("auto")]
    [InlineData("active-learning")]
    public void A_mode_that_never_decides_near_the_medians_is_learnt_apart(string solver)
    {
        var risk = SolveEvent("min(exp(0.05 * (4.5 - x)), exp(2 * (3.5 - y))) < 1", $"'solver': '{solver}', 'maxEvaluations': 100");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(Tail(4.5) + Tail(3.5), risk.Probability, 0.05);
    }

    [Theory]
    [InlineData("max(x, 0) > 3", 1)]
    [InlineData("min(x, 5) > 3", 1)]
    [InlineData("abs(x) > 3", 2)]
    public void A_clamp_or_a_size_is_opened_too(string condition, int tails)
    {
        var risk = SolveEvent(condition, "'solver': 'active-learning'");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(tails * Tail(3), risk.Probability, 0.05);
    }

    [Fact]
    public void Exploring_finds_a_narrow_region()
    {
        var risk = SolveEvent(Slab, "'solver': 'active-learning', 'maxEvaluations': 200, 'explore': true");

        var truth = MathNet.Numerics.Integrate.GaussLegendre(
            y => Normal.PDF(0, 1, y) * (Tail(4 - 10 * Math.Exp(-Math.Pow((y - 2.8) / 0.3, 4))) - Tail(4)), 2, 3.6, order: 256) + Tail(4);
        Assert.Equal(200, risk.Evaluations);
        Near.Relative(truth, risk.Probability, 0.1);
    }

    [Fact]
    public void The_first_point_of_a_sweep_leaves_the_others_their_budget()
    {
        var sweep = SolveEvent(
            "x + y > c",
            "'solver': 'sweep', 'over': { 'c': [4, 4.5, 5] }, 'using': { 'solver': 'active-learning', 'explore': true }, 'maxEvaluations': 200",
            "'constants': { 'c': 4 },");

        Assert.Equal(AnalysisStatus.Converged, sweep.Status);
        Assert.All(sweep.Tables["sweep"].Rows, row => Near.Relative(Tail(row[0] / Math.Sqrt(2)), row[1], 0.05));
    }

    [Fact]
    public void Exploring_a_model_that_is_sampled_gets_a_warning()
    {
        var said = Mistakes($$"""
            { 'variables': { 'x': {{InProcess.StandardNormal}} }, 'analyses': { 'a': { 'solver': 'auto', 'event': 'x > 1', 'explore': true } } }
            """);

        Assert.Contains("warning: 'explore' has no effect", Assert.Single(said), StringComparison.Ordinal);
    }

    private static double Tail(double beta) => Normal.CDF(0, 1, -beta);
}
