using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Design;

public sealed class OptimisationTests
{
    [Fact]
    [Trait("Category", "Slow")]
    public void Three_methods_find_Youn_and_Chois_optimum_and_say_that_it_misses_a_target()
    {
        using var scratch = new Scratch().Sample("youn-choi");
        var results = scratch.Run(Options with { Defaults = new() { Solver = "auto" } }).Analyses;

        Assert.All(results.Values, result =>
        {
            Assert.Equal(AnalysisStatus.Converged, result.Status);
            Near.Absolute(3.4391, result.Values["d1"], 0.001);
            Near.Absolute(3.2866, result.Values["d2"], 0.001);
            Near.Relative(1.496e-3, result.Tables["constraints"].Rows[0][1], 0.05);
            Assert.Contains(result.Warnings, warning => warning.StartsWith("'g1' misses its target", StringComparison.Ordinal));
        });
        Assert.InRange(3 * results["sora"].Values["searchEvaluations"], 1, results["ria"].Values["searchEvaluations"]);
    }

    /// <summary>The logarithm of the life is normal, so the least thickness has a closed form.</summary>
    [Theory]
    [InlineData("sora")]
    [InlineData("pma")]
    [InlineData("ria")]
    public void A_lap_joint_gets_its_least_thickness(string method) => Near.Relative(0.062955, Solve($$"""
        { 'constants': { 'd': 0.06 },
          'variables': { 'e': { 'distribution': 'normal', 'mean': 0, 'std': 0.248 }, 'P': { 'distribution': 'lognormal', 'mean': 18, 'cov': 0.05 },
            't': { 'distribution': 'lognormal', 'mean': 'd', 'cov': 0.01 } },
          'analyses': { 'a': { 'solver': 'optimise', 'method': '{{method}}', 'vary': { 'd': [0.03, 0.1] }, 'minimise': 'd',
            'constraints': { 'life': { 'event': '10^(10 - 3.96 * log10(P * 0.06 / t) + e) < 20000', 'probability': 0.001 } } } } }
        """).Values["d"], 1e-3);

    [Fact]
    public void The_robust_sample_trades_the_mean_for_the_scatter()
    {
        using var scratch = new Scratch().Sample("robust-design");
        var result = scratch.Run().Analyses["robust"];

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(1.6895, result.Values["d"], 1e-3);
        Near.Relative(3.3731, result.Values["objective"], 1e-3);
    }

    /// <summary>Two like modes in series share the target equally.</summary>
    [Fact]
    public void A_system_is_a_constraint()
    {
        var result = Optimise("'minimise': 'a + b', 'constraints': { 'any': { 'event': 'x > a or y > b', 'probability': 0.002 } }");
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.All(["a", "b"], name => Near.Absolute(3.09008, result.Values[name], 0.05));
    }

    /// <summary>The cost a + 1000 Φ(−a) is least where φ(a) is 0.001.</summary>
    [Fact]
    public void An_expected_cost_names_a_probability_and_a_requirement_holds()
    {
        var result = Optimise("'minimise': 'a + 1000 * risk.probability + b', 'require': ['b >= 2']", "'risk': { 'event': 'x > a', 'solver': 'form' },");
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(Math.Sqrt(-2 * Math.Log(0.001 * Math.Sqrt(2 * Math.PI))), result.Values["a"], 0.005);
        Near.Absolute(2, result.Values["b"], 1e-4);
    }

    [Theory]
    [InlineData("sora")]
    [InlineData("ria")]
    public void An_infeasible_problem_names_its_constraint_and_gives_the_best_design(string method)
    {
        var result = Optimise($"'minimise': 'a + b', 'method': '{method}', 'check': 'form', "
            + "'constraints': { 'hard': { 'event': 'x > a', 'beta': 7 }, 'easy': { 'event': 'y > b', 'beta': 2 } }");
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.StartsWith("'hard' cannot be met", result.Warnings[0], StringComparison.Ordinal);
        Near.Absolute(6, result.Values["a"], 1e-6);
        Near.Absolute(2, result.Values["b"], 1e-3);
    }

    [Fact]
    public void A_surrogate_over_a_design_constant_serves_the_whole_search()
    {
        var result = Optimise(
            "'minimise': 'a + b', 'constraints': { 'c': { 'event': 'fit.value > 0', 'beta': 3 } }",
            "'fit': { 'solver': 'surrogate', 'response': 'x - a^2', 'method': 'polynomial', 'ranges': { 'a': [1, 6], 'x': [-6, 6] } },");
        Near.Absolute(Math.Sqrt(3), result.Values["a"], 1e-3);
    }

    /// <summary>The deck deflects 3.799480 mm at a height of 100, and scales as P / (E H³) but for shear.</summary>
    [Fact]
    [Trait("Category", "Slow")]
    public void The_cantilever_is_sized_on_CalculiX_in_few_runs()
    {
        Places.Require("ccx");
        using var scratch = new Scratch().Sample("cantilever-sizing");
        var exit = scratch.Relia("run", ".", "--json");
        var (e, h, p) = (Math.Log(1.0025), Math.Log(1.0004), Math.Log(1.0225));

        Assert.Equal(0, exit.Code);
        Near.Relative(
            100 * Math.Exp((3 * Math.Sqrt(e + 9 * h + p) + (e + 3 * h - p) / 2 - Math.Log(6 / 3.799480)) / 3), exit["analyses/sizing/values/height"], 1e-3);
        Assert.InRange(exit["analyses/sizing/evaluations"], 1, 149);
    }

    private static AnalysisResult Optimise(string options, string others = "") => Run($$"""
        { 'constants': { 'a': 4, 'b': 5 }, 'variables': { 'x': {{StandardNormal}}, 'y': {{StandardNormal}} },
          'analyses': { {{others}} 'best': { 'solver': 'optimise', 'vary': { 'a': [1, 6], 'b': [1, 6] }, {{options}} } } }
        """).Analyses["best"];
}
