namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>The two examples of Youn, Choi and Park at β = 3, whose least values a dense scan of the circle confirms.</summary>
public sealed class InverseTests
{
    private const string Convex = "10 - exp(6 + 0.8 * x - 7) - (6 + 0.8 * y)";
    private const string Concave = "(exp(0.8 * (4 + 0.8 * x) - 1.2) + exp(0.7 * (5 + 0.8 * y) - 0.6) - 5) / 10";

    [Theory]
    [InlineData("amv+", Convex, "amv", -0.35794)]
    [InlineData("amv+", Convex, "conjugate", -0.35794)]
    [InlineData("form", Convex, "hybrid", -0.35794)]
    [InlineData("form", Concave, "conjugate", 0.20382)]
    [InlineData("amv+", Concave, "hybrid", 0.20382)]
    public void The_response_at_a_probability_is_its_least_on_the_sphere(string solver, string response, string steps, double expected)
    {
        var result = Quantile(solver, response, steps);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(expected, result.Tables["cdf"].Rows[0][1], 1e-3);
    }

    [Fact]
    public void Plain_AMV_steps_oscillate_on_the_concave_one_and_say_so() =>
        Assert.Contains("still moving", Quantile("amv+", Concave, "amv").Warnings[0], StringComparison.Ordinal);

    [Fact]
    public void A_response_that_is_extreme_on_both_sides_is_not_trusted() =>
        Assert.Contains("other directions", Quantile("amv+", "-(x + 0.01)^2 + 0.01 * y", "hybrid").Warnings[0], StringComparison.Ordinal);

    private static AnalysisResult Quantile(string solver, string response, string steps) => InProcess.Solve($$"""
        { 'variables': { 'x': {{InProcess.StandardNormal}}, 'y': {{InProcess.StandardNormal}} },
          'analyses': { 'a': { 'solver': '{{solver}}', 'response': '{{response}}', 'steps': '{{steps}}', 'probabilities': ['normcdf(-3)'] } } }
        """);
}
