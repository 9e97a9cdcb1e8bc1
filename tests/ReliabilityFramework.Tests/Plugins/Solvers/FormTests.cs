using MathNet.Numerics.Distributions;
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
    [InlineData("3 - x * y < 0", 2.4494897)]
    [InlineData("if(x + y > 2, 3.5 - (x + y) / sqrt(2), Infinity) < 0", 3.5)]
    [InlineData("min(8 - x^2 - y, 6 - x / 5 - y) < 0", 2.7838822)]
    public void Beta_is_the_signed_distance_to_the_limit_state(string condition, double beta)
    {
        var result = SolveEvent(condition, Form);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(beta, result.Beta, 1e-4);
    }

    /// <summary>The first mode decides at the medians. The second lies at a slant, where a curved first one could have been.</summary>
    [Theory]
    [InlineData("form", 0.6)]
    [InlineData("form", 0.8)]
    [InlineData("sorm", 0.6)]
    [InlineData("system-form", 0.6)]
    public void A_slanting_mode_within_a_min_has_its_own_design_point(string solver, double cosine)
    {
        var sine = Math.Sqrt(1 - cosine * cosine);
        var condition = FormattableString.Invariant($"min(3.5 - x, 2 * (3.6 - {cosine} * x - {sine} * y)) < 0");
        var result = SolveEvent(condition, $"'solver': '{solver}'");

        var secondAlone = MathNet.Numerics.Integrate.OnClosedInterval(
            x => Math.Exp(-x * x / 2) / Math.Sqrt(Math.Tau) * Normal.CDF(0, 1, (cosine * x - 3.6) / sine), -5, 3.5);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(Normal.CDF(0, 1, -3.5) + secondAlone, result.Probability, 0.02);
    }

    /// <summary>The first is Liu and Der Kiureghian's cubic, on which plain HL-RF cycles. Both betas are from a scan of the limit state.</summary>
    [Theory]
    [InlineData("(10 + 5 * x)^3 + (9.9 + 5 * y)^3 < 18", 2.2259881)]
    [InlineData("3 - x + 2 * (y - 1)^2 < 0", 3.1501136)]
    public void A_sharply_curved_limit_state_is_found_and_its_curvature_is_said(string condition, double beta)
    {
        var result = SolveEvent(condition, Form);
        Near.Absolute(beta, result.Beta, 1e-3);
        Assert.InRange(result.Evaluations, 1, 60);
        Assert.Contains("curved", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3 - 0.6 * x - 0.8 * y + 0.002 * sin(9000 * x + 7000 * y) < 0")]
    [InlineData("floor(1000 * (3 - 0.6 * x - 0.8 * y)) < 0")]
    public void Noise_and_rounding_lead_to_longer_steps(string condition)
    {
        var result = SolveEvent(condition, Form);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(3, result.Beta, 0.02);
    }

    [Theory]
    [InlineData("abs(x) > 3", "", 2, 2 * 0.0013498980316)]
    [InlineData("max(x, y) > 3", "", 2, 2 * 0.0013498980316 - 0.0013498980316 * 0.0013498980316)]
    [InlineData("max(x, y, z) > 3", ", 'scan': 500", 3, 0.0040442300)]
    public void Several_design_points_are_joined_and_warned_of(string condition, string options, int count, double probability)
    {
        var result = SolveEvent(condition, Form + options);
        Assert.Equal(count, result.Values["designPoints"]);
        Near.Relative(probability, result.Probability, 1e-3);
        Assert.Contains("design points", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_region_in_which_the_model_fails_is_measured_and_spoils_the_answer()
    {
        var result = SolveEvent("x + 0.001 * sqrt(3.5 - y) > 3.5", Form);
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Near.Relative(2 * 2.326e-4, result.FailedBounds?.Upper, 0.15);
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
    [InlineData("'analyses': { 'a': { 'solver': 'form', 'event': 'x + n > 5' } }", "'n' is discrete and conditional")]
    public void What_it_cannot_do_is_refused_before_it_starts(string analyses, string reason)
    {
        var mistakes = Mistakes($"{{ 'variables': {{ 'x': {StandardNormal}, 'n': {{ 'distribution': 'poisson', 'mean': 'exp(x)' }} }}, {analyses} }}");
        Assert.Matches($"{reason}.*Use '", Assert.Single(mistakes));
    }
}
