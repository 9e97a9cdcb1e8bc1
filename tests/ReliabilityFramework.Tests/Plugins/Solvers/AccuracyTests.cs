using ReliabilityFramework.Benchmarks;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>Each solver on the benchmark problems that it is made for.</summary>
public sealed class AccuracyTests
{
    [Theory]
    [InlineData("sorm", "RP8", 0.01, 100)]
    [InlineData("sorm", "four-branch", 0.01, 100)]
    [InlineData("sorm", "RP28", 0.01, 100)]
    [InlineData("fpi", "RP8", 0.005, 150)]
    [InlineData("fpi", "RP54", 0.01, 300)]
    [InlineData("fpi", "lognormal-sum-40", 0.01, 500)]
    [InlineData("response-surface", "RP8", 0.05, 150)]
    [InlineData("response-surface", "RP22", 0.03, 100)]
    [InlineData("active-learning", "RP8", 0.06, 80)]
    [InlineData("active-learning", "four-branch", 0.06, 80)]
    [InlineData("active-learning", "RP107", 0.06, 50)]
    [InlineData("active-learning", "fatigue-life", 0.06, 40)]
    [InlineData("integration", "RP111", 1e-4, 1e6)]
    [InlineData("integration", "RP33", 1e-4, 1e7)]
    [InlineData("integration", "RP25", 1e-4, 1e6)]
    [InlineData("integration", "far-product", 1e-4, 1e7)]
    [InlineData("mv", "R-S", 1e-4, 5)]
    [InlineData("amv", "far-product", 0.01, 40)]
    [InlineData("amv+", "far-product", 0.01, 40)]
    [InlineData("importance-sampling", "RP8", 0.08, 20_000)]
    [InlineData("importance-sampling", "RP25", 0.08, 1e5)]
    [InlineData("importance-sampling", "RP110", 0.08, 1e5)]
    [InlineData("hybrid", "RP8", 0.08, 20_000)]
    [InlineData("hybrid", "four-branch", 0.08, 20_000)]
    [InlineData("adaptive-importance-sampling", "four-branch", 0.08, 20_000)]
    [InlineData("adaptive-importance-sampling", "linear-200", 0.08, 6e5)]
    [InlineData("subset", "four-branch", 0.08, 1e6)]
    [InlineData("subset", "RP54", 0.08, 1e6)]
    [InlineData("directional", "four-branch", 0.08, 1e6)]
    [InlineData("directional", "rastrigin", 0.08, 1e6)]
    [InlineData("latin-hypercube", "RP22", 0.08, 2e6)]
    [InlineData("quasi-monte-carlo", "RP22", 0.08, 2e5)]
    [InlineData("auto", "RP75", 0.04, 2e6)]
    [InlineData("auto", "RP110", 0.04, 1e7)]
    [InlineData("auto", "hidden-mode-10", 0.04, 1e7)]
    public void A_solver_is_right_where_its_assumptions_hold(string solver, string name, double tolerance, double evaluations)
    {
        var (truth, result) = Solve(name, $"'solver': '{solver}'");
        Assert.True(result.Status == AnalysisStatus.Converged, string.Join(' ', result.Warnings));
        Near.Relative(truth, result.Probability, tolerance);
        Assert.InRange(result.Evaluations, 1, evaluations);
    }

    [Theory]
    [InlineData("form", "RP54")]
    [InlineData("form", "RP25")]
    [InlineData("form", "RP63")]
    [InlineData("sorm", "RP31")]
    [InlineData("sorm", "sphere-8")]
    [InlineData("fpi", "damped-oscillator")]
    [InlineData("response-surface", "RP24")]
    [InlineData("response-surface", "sphere-8")]
    [InlineData("mv", "RP8")]
    [InlineData("amv", "RP54")]
    public void A_solver_withdraws_its_answer_where_they_do_not(string solver, string name)
    {
        var (_, result) = Solve(name, $"'solver': '{solver}'");
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains("Try '", result.Warnings[0], StringComparison.Ordinal);
        Assert.NotNull(result.Probability);
    }

    /// <summary>The errors on RP8 of an independent prototype: FORM −16 %, Breitung −0.7 %, Hohenbichler +1.4 %, Tvedt +0.3 %.</summary>
    [Fact]
    public void Sorm_reports_all_three_formulas()
    {
        var (truth, result) = Solve("RP8", "'solver': 'sorm'");
        Near.Absolute(0.84, result.Values["form"] / truth, 0.005);
        Near.Absolute(0.993, result.Values["breitung"] / truth, 0.001);
        Near.Absolute(1.014, result.Values["hohenbichler"] / truth, 0.001);
        Near.Absolute(1.003, result.Values["tvedt"] / truth, 0.001);
    }

    /// <summary>The glass guidance of Mourelatos, Tu and Ding, with a torque function of our own. OpenTURNS agrees on FORM and Breitung.</summary>
    [Fact]
    public void The_window_regulator_gives_each_method_s_own_answer()
    {
        (string Name, double Mean, double Std)[] inputs =
            [("a", 0, 0.45), ("b", 0, 2.24), ("m", 0.2, 0.04), ("k", 1, 0.32), ("p", 33, 1.82), ("t", 0.1, 0.03), ("T", 7, 0.5)];
        var variables = inputs.Select(
            input => FormattableString.Invariant($"'{input.Name}': {{ 'distribution': 'normal', 'mean': {input.Mean}, 'std': {input.Std} }},"));
        var results = InProcess.Run($$"""
            { 'variables': { {{string.Concat(variables)}} },
              'models': {
                'f1': '3.7 -1.4*a -0.1*b +53.7*m +2.4*k -0.03*a*b -0.8*a*m +8.9*a*k +0.9*b*m +0.1*b*k -51.4*m*k -1.6*a^2 -3.2*b^2 -51.4*m^2 -3.6*k^2',
                'f2': '40.6 -2.5*a -0.1*b -45.3*m +3.8*k +0.02*a*b +8.8*a*m -4.7*a*k -1.1*b*m -0.08*b*k +283.6*m*k +1.9*a^2 +2.6*b^2 +51.5*m^2 +0.7*k^2' },
              'events': { 'e': 'T < 0.04 * ((f1 + f2) * (1 + t) + 2 * p * t)' },
              'analyses': { 'form': { 'event': 'e', 'solver': 'form' }, 'sorm': { 'event': 'e', 'solver': 'sorm' }, 'amv': { 'event': 'e', 'solver': 'amv' } } }
            """).Analyses;

        Near.Absolute(2.38675, results["form"].Beta, 1e-4);
        Near.Relative(6.156e-3, results["sorm"].Values["breitung"], 1e-3);
        Near.Relative(7.858e-3, results["amv"].Probability, 1e-3);
    }

    /// <summary>The nine pairs of DOT/FAA/AR-99/2, Table 3-5, with parameters of our own and integrals computed independently.</summary>
    [Theory]
    [InlineData("'normal', 'mean': 100, 'std': 10", 1.39835e-6, 2.24053e-7, 2.10754e-5)]
    [InlineData("'lognormal', 'mu': 3.9, 'sigma': 0.2, 'location': 50", 9.81351e-5, 6.96087e-5, 2.04039e-4)]
    [InlineData("'weibull', 'scale': 33, 'shape': 3, 'location': 70", 2.85780e-6, 5.09944e-7, 3.43412e-5)]
    public void Integration_solves_every_pair_of_stress_and_strength(string stress, double normal, double lognormal, double weibull)
    {
        Near.Relative(normal, StressAndStrength(stress, "'normal', 'mean': 160, 'std': 8"), 1e-5);
        Near.Relative(lognormal, StressAndStrength(stress, "'lognormal', 'mu': 4.1, 'sigma': 0.13, 'location': 100"), 1e-5);
        Near.Relative(weibull, StressAndStrength(stress, "'weibull', 'scale': 63, 'shape': 8, 'location': 100"), 1e-5);
    }

    /// <summary>Φ(−9.5).</summary>
    [Fact]
    public void Integration_keeps_its_relative_error_below_1e_minus_20() =>
        Near.Relative(1.0494515075362607e-21, StressAndStrength("'normal', 'mean': 100, 'std': 6", "'normal', 'mean': 195, 'std': 8"), 1e-6);

    private static double? StressAndStrength(string stress, string strength) => InProcess.Solve($$"""
        { 'variables': { 'S': { 'distribution': {{stress}} }, 'R': { 'distribution': {{strength}} } },
            'analyses': { 'a': { 'solver': 'integration', 'event': 'R < S' } } }
        """).Probability;

    private static (double Truth, AnalysisResult Result) Solve(string name, string options)
    {
        var problem = BenchmarkProblem.All.Single(problem => problem.Name == name);
        return (problem.Probability, InProcess.Solve(problem.ToJson($"'risk': {{ 'event': 'failure', {options} }}")));
    }
}
