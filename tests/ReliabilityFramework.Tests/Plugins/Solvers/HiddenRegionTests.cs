using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>Regions of failure that a method could pass by, and still look converged.</summary>
public sealed class HiddenRegionTests
{
    [Fact]
    public void Integration_does_not_trust_a_grid_that_misses_a_band()
    {
        var result = SolveEvent("x + z > 5.5 or (y > 2.1 and y < 2.15)", "'solver': 'integration'");

        Near.Relative(Tail(2.1) - Tail(2.15) + Tail(5.5 / Math.Sqrt(2)), result.Probability, 0.1);
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Auto_finds_a_mode_whose_unit_hides_it_among_a_hundred_variables()
    {
        var variables = Enumerable.Range(0, 100).Select(i => $"'x{i}': {StandardNormal}");
        static string Sum(int first) => $"({string.Join('+', Enumerable.Range(first, 50).Select(i => $"x{i}"))}) / sqrt(50)";
        var result = Solve($$"""
            { 'variables': { {{string.Join(',', variables)}} },
              'analyses': { 'a': { 'solver': 'auto', 'targetCov': 0.03, 'event': 'min(5.5 - {{Sum(0)}}, 100 * (5 - {{Sum(50)}})) < 0' } } }
            """);

        Near.Relative(Tail(5) + Tail(5.5), result.Probability, 0.1);
    }

    [Theory]
    [InlineData("x > 3.5 or y > 3.5 or z > 3.5", 6.977249e-4)]
    [InlineData("3 * x + 4 * y > 15 and missed", 0.02 * 1.349898e-3)]
    [InlineData("x > 4 or (y > 1.98 and y < 2.02)", 2.191673e-3)]
    public void A_costly_tree_is_learnt_leaf_by_leaf(string condition, double truth)
    {
        var result = SolveEvent(condition, "'solver': 'auto', 'maxEvaluations': 100", "'events': { 'missed': { 'probability': 0.02 } },");

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(truth, result.Probability, 0.1);
    }

    [Fact]
    public void A_surrogate_alone_does_not_meet_a_fine_target() =>
        Assert.Equal(AnalysisStatus.NotConverged, SolveEvent("x + y > 5", "'solver': 'auto', 'maxEvaluations': 300, 'targetCov': 0.001").Status);

    [Fact]
    public void Form_measures_where_a_model_of_one_variable_fails()
    {
        var result = SolveEvent("x + 0 * sqrt(x + 0.5) > 4", "'solver': 'form'");

        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Near.Relative(Tail(0.5), result.FailedBounds?.Upper, 0.15);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("k", 0.9999, 11)]
    [InlineData("max(0, x - 2)", 1e-4, 0)]
    public void A_quantile_may_lie_on_a_step(string response, double probability, double expected)
    {
        var result = Solve(FormattableString.Invariant($$"""
            { 'variables': { 'k': { 'distribution': 'poisson', 'mean': 3 }, 'x': {{StandardNormal}} },
              'analyses': { 'a': { 'solver': 'auto', 'response': '{{response}}', 'probabilities': [{{probability}}], 'targetCov': 0.05 } } }
            """));

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.Equal(expected, result.Tables["cdf"].Rows[0][1]);
    }

    private static double Tail(double z) => Normal.CDF(0, 1, -z);
}
