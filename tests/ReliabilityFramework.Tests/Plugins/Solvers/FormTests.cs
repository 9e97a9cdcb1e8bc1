using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

public sealed class FormTests
{
    private const string Form = "'solver': 'form'";

    [Theory]
    [InlineData("3 * x + 4 * y > 15", 3)]
    [InlineData("3 * x + 4 * y < 15", -3)]
    [InlineData("not x + y < 0", 0)]
    [InlineData("exp(2 * x + y - 2 * z) > exp(12)", 4)]
    [InlineData("1e-200 * x > 5e-200", 5)]
    [InlineData("atan(5 * (3 - x)) < 0", 3)]
    [InlineData("2.5 - (x + y) / sqrt(2) + 0.1 * (x - y)^2 < 0", 2.5)]
    [InlineData("3 - x + 0.5 * (y - 1)^2 < 0", 3.1226530)]
    [InlineData("x > 12", 12)]
    public void Beta_is_the_signed_distance_to_the_limit_state(string condition, double beta)
    {
        var result = SolveEvent(condition, Form);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(beta, result.Beta, 1e-4);
    }

    [Fact]
    public void The_design_point_and_importance_are_those_of_the_closed_form()
    {
        var result = SolveEvent("3 * x + 4 * y > 15", Form);
        Near.Relative(0.0013498980316301, result.Probability, 1e-6);
        Near.Absolute(1.8, result.DesignPoint["x"], 1e-6);
        Near.Absolute(0.64, result.Importance["y"], 1e-6);
    }

    [Theory]
    [InlineData("x^2 + 1 < 0")]
    [InlineData("exp(x) < 0")]
    [InlineData("(x - 2)^2 < 0")]
    [InlineData("if(x > 2, -1, 1) < 0")]
    [InlineData("if(x > 2, -1, 9 - x) < 0")]
    [InlineData("if(x > 2, 0, Infinity) < 1")]
    public void Without_a_smooth_limit_state_it_does_not_claim_an_answer(string condition)
    {
        var result = SolveEvent(condition, Form);
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.NotEmpty(result.Warnings);
    }

    [Theory]
    [InlineData("'analyses': { 'a': { 'solver': 'form', 'event': 'x > 1 and x < 2' } }", "single limit state")]
    [InlineData("'analyses': { 'a': { 'solver': 'form', 'event': 'x + n > 5' } }", "'n' is discrete")]
    public void What_it_cannot_do_is_refused_before_it_starts(string analyses, string reason)
    {
        var mistakes = Mistakes($"{{ 'variables': {{ 'x': {StandardNormal}, 'n': {{ 'distribution': 'poisson', 'mean': 2 }} }}, {analyses} }}");
        Assert.Matches($"{reason}.*Use '", Assert.Single(mistakes));
    }
}
