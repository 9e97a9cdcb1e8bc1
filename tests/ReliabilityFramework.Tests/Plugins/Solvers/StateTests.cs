using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>Each expected value is a sum over the states, of normal tails.</summary>
public sealed class StateTests
{
    private const string Speed = "{ 'distribution': 'discrete', 'values': [1, 2, 3], 'probabilities': [0.3, 1e-7, 0.6999999] }";

    private const string Batches = """
        { 'distribution': 'mixture', 'weights': [0.99995, 5e-5],
          'components': [{ 'distribution': 'normal', 'mean': 30, 'std': 1.5 }, { 'distribution': 'normal', 'mean': 16, 'std': 1 }] }
        """;

    private const string Resonant = "if(abs(k - 2) < 0.5, 5, 0)";

    private static readonly string[] Solvers =
    [
        "auto", "form", "sorm", "fpi", "mv", "amv", "amv+", "response-surface", "system-form", "integration", "importance-sampling", "hybrid",
        "adaptive-importance-sampling", "subset", "directional", "active-learning",
    ];

    public static TheoryData<string> ForRareEvents => [.. Solvers];

    [Theory]
    [MemberData(nameof(ForRareEvents))]
    public void A_rare_middle_state_is_found(string solver)
    {
        var risk = Solve($"'k': {Speed}", $"'event': 'x + {Resonant} > 6', 'solver': '{solver}'");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(1e-7 * Tail(1) + Tail(6), risk.Probability, 0.07);
        Assert.Equal("k = 2", risk.Tables["states"].Labels?[0]);
    }

    [Theory]
    [MemberData(nameof(ForRareEvents))]
    public void A_rare_weak_batch_is_found(string solver)
    {
        var risk = Solve($"'R': {Batches}", $"'event': 'R < 18 + 2 * x', 'solver': '{solver}'");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(WeakBatch(0), risk.Probability, 0.07);
    }

    [Fact]
    public void The_derivatives_are_summed_over_the_states()
    {
        var table = Solve($"'R': {Batches}", "'event': 'R < 18 + 2 * x', 'solver': 'form'").Tables["sensitivities"];
        var byMean = table.Labels?.Zip(table.Rows).ToDictionary(row => row.First, row => row.Second[2]) ?? [];

        var slope = (WeakBatch(1e-4) - WeakBatch(-1e-4)) / 2e-4;
        Near.Relative(slope, byMean["R"], 0.005);
        Near.Relative(-2 * slope, byMean["x"], 0.005);
    }

    [Theory]
    [InlineData("form", 1e-3)]
    [InlineData("auto", 0.04)]
    public void A_state_tells_of_the_variable_that_it_is_correlated_with(string solver, double tolerance)
    {
        var risk = Solve($"'k': {Speed}", $"'event': 'x + {Resonant} > 6.5', 'solver': '{solver}'", "'correlations': [['k', 'x', 0.6, 'normal']],");

        // In the sliver, k's own normal is Φ⁻¹(0.3), and x is normal about 0.6 times that. FORM's error in the other states is of less than 1 % of it.
        var inSliver = 1e-7 * Tail((1.5 - 0.6 * Normal.InvCDF(0, 1, 0.3)) / 0.8);
        Near.Relative(inSliver + Tail(6.5), risk.Probability, tolerance + Tail(6.5) / inSliver);
    }

    [Fact]
    public void Form_sums_a_truncated_count()
    {
        var risk = Solve("'n': { 'distribution': 'poisson', 'mean': 2, 'truncate': [1, 9] }", "'event': 'x + 0.5 * n > 6', 'solver': 'form'");

        var counts = Enumerable.Range(1, 9).ToList();
        var exact = counts.Sum(n => Poisson.PMF(2, n) * Tail(6 - 0.5 * n)) / counts.Sum(n => Poisson.PMF(2, n));
        Near.Relative(exact, risk.Probability, 1e-3);
    }

    [Theory]
    [InlineData("form")]
    [InlineData("auto")]
    public void A_state_in_which_nothing_can_fail_is_no_doubt(string solver)
    {
        var risk = Solve($"'k': {Speed}", $"'event': 'if(abs(k - 2) < 0.5, x, -1) > 2', 'solver': '{solver}'");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(1e-7 * Tail(2), risk.Probability, 0.04);
    }

    [Theory]
    [InlineData("form")]
    [InlineData("amv")]
    [InlineData("importance-sampling")]
    public void A_quantile_may_lie_in_the_rare_state(string solver)
    {
        var high = Solve($"'k': {Speed}", $"'response': 'x + 4 * {Resonant}', 'probabilities': [0.99999999], 'solver': '{solver}'");

        Assert.Equal(AnalysisStatus.Converged, high.Status);
        Near.Absolute(20 + Normal.InvCDF(0, 1, 0.9), high.Quantiles[0].Value, 0.05);
    }

    [Fact]
    public void A_rare_state_counts_in_the_moments_or_is_said_to_be_missing()
    {
        const string Cost = $"'response': '1 + 0.1 * x + 1e7 * {Resonant}', 'probabilities': [0.5]";

        var byStates = Solve($"'k': {Speed}", $"{Cost}, 'solver': 'auto'");
        var plain = Solve($"'k': {Speed}", $"{Cost}, 'solver': 'monte-carlo'");

        Near.Relative(1 + 5e7 * 1e-7, byStates.Values["mean"], 0.001);
        Near.Relative(5e7 * Math.Sqrt(1e-7), byStates.Values["std"], 0.001);
        Assert.Contains("k = 2", Assert.Single(plain.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void States_that_are_too_many_are_sampled_together()
    {
        var lapses = Enumerable.Range(0, 14).Select(index => $"k{index}").ToList();
        var variables = lapses.Select(name => $"'{name}': {{ 'distribution': 'discrete', 'values': [0, 1], 'probabilities': [0.999, 0.001] }}");

        var risk = Solve(string.Join(", ", variables), $"'event': 'x + 2.5 * ({string.Join(" + ", lapses)}) > 6.5', 'solver': 'auto'");

        Assert.Contains("all other states", risk.Tables["states"].Labels ?? []);
        Near.Relative(Enumerable.Range(0, 15).Sum(n => Binomial.PMF(0.001, 14, n) * Tail(6.5 - 2.5 * n)), risk.Probability, 0.04);
    }

    [Fact]
    public void A_hidden_state_of_a_conditional_variable_withholds_the_answer()
    {
        var risk = Solve(
            "'k': { 'distribution': 'discrete', 'values': ['x - 100', 'x', 'x + 100'], 'probabilities': [0.3, 1e-7, 0.6999999] }",
            "'event': 'x + if(abs(k) < 50, 6, 0) > 6', 'solver': 'importance-sampling'");

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Assert.Contains("'k' is conditional", risk.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_state_that_rounding_would_lose_is_warned_of()
    {
        var mistakes = InProcess.Mistakes("""
            { 'variables': { 'k': { 'distribution': 'discrete', 'values': [1, 2, 3], 'probabilities': [0.5, 1e-18, 0.5] } }, 'events': { 'e': 'k > 2' } }
            """);

        Assert.Contains("the value 2 is so rare", Assert.Single(mistakes), StringComparison.Ordinal);
    }

    [Fact]
    public void An_outer_loop_meets_a_rare_state()
    {
        var fleet = Solve($"'k': {Speed}", $"'solver': 'outer-loop', 'probability': 'normcdf(-6 + 0.1 * x + {Resonant})'");

        Assert.Equal(AnalysisStatus.Converged, fleet.Status);
        Near.Relative(1e-7 * Tail(1 / Math.Sqrt(1.01)) + Tail(6 / Math.Sqrt(1.01)), fleet.Probability, 0.03);
    }

    [Fact]
    public void An_exact_tree_meets_a_rare_state_that_sets_a_basic_probability()
    {
        var risk = Solve(
            $"'k': {Speed}",
            "'solver': 'fault-tree', 'event': 'a and b'",
            "'events': { 'a': { 'probability': 'if(abs(k - 2) < 0.5, 0.5, 1e-8)' }, 'b': { 'probability': 0.1 } },");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(0.1 * (0.5e-7 + 1e-8), risk.Probability, 0.04);
    }

    [Theory]
    [InlineData("'solver': 'bayes', 'samples': 4000, 'response': '-0.5 * (x - 1)^2 - 30 * (k - 2)^2'", false)]
    [InlineData("'solver': 'bayes', 'samples': 4000, 'response': '-0.5 * (x - 1)^2 - 0.1 * (k - 2)^2'", true)]
    [InlineData("'solver': 'sobol-indices', 'response': 'x + 1e4 * exp(-40 * (k - 2)^2)'", false)]
    [InlineData("'solver': 'sobol-indices', 'response': 'x + k'", true)]
    public void A_study_that_cannot_meet_a_rare_state_looks_whether_it_matters(string analysis, bool isSound)
    {
        var result = Solve($"'k': {Speed}", analysis);

        Assert.Equal(isSound, result.Status == AnalysisStatus.Converged);
        Assert.Equal(isSound, !result.Warnings.Any(warning => warning.Contains("k = 2", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(2e-4)]
    [InlineData(1.1e-4)]
    [InlineData(8e-5)]
    [InlineData(2e-5)]
    public void A_quantile_is_found_beside_the_plateau_between_two_components(double tail)
    {
        var high = Solve(
            """
            'X': { 'distribution': 'mixture', 'weights': [0.9999, 1e-4],
                   'components': [{ 'distribution': 'normal', 'mean': 10, 'std': 1 }, { 'distribution': 'normal', 'mean': 30, 'std': 3 }] }
            """,
            FormattableString.Invariant($"'solver': 'form', 'response': 'X + x', 'probabilities': [{1 - tail}]"));

        var value = high.Quantiles[0].Value;
        Assert.Equal(AnalysisStatus.Converged, high.Status);
        Near.Relative(tail, 0.9999 * Tail((value - 10) / Math.Sqrt(2)) + 1e-4 * Tail((value - 30) / Math.Sqrt(10)), 0.02);
    }

    [Fact]
    public void Separable_sampling_says_that_it_has_not_met_a_rare_state()
    {
        var risk = Solve(
            $"'k': {{ 'distribution': 'discrete', 'values': [1, 2], 'probabilities': [0.999998, 2e-6] }}, 'y': {InProcess.StandardNormal}",
            $"'solver': 'separable', 'demand': '0.5 * x + 10 * {Resonant}', 'capacity': '9 + 2 * y', 'samples': 10000000, 'demandSamples': 5000");

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Assert.Contains("k = 2", risk.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void The_risk_over_time_counts_a_rare_usage()
    {
        var risk = Solve(
            $"'k': {Speed}, 'flaw': {{ 'distribution': 'lognormal', 'mu': 'ln(2e-4)', 'sigma': 0.4 }}",
            "'solver': 'risk-over-time', 'response': 'crack.life', 'until': 60000, 'targetCov': 0.01",
            $$"""
            'models': { 'crack': { 'type': 'crack-growth', 'law': { 'type': 'paris', 'C': 1e-10, 'n': 3 }, 'geometry': { 'type': 'constant', 'Y': 1 },
                                   'maxStress': '100 + 8 * {{Resonant}}', 'initialSize': 'flaw', 'finalSize': 0.025 } },
            """);

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(1e-7 * FailsAt(140) + FailsAt(100), risk.Probability, 0.04);

        // Paris's law, backwards: a₀^(−1/2) = a^(−1/2) + C (σ √π)³ N / 2.
        static double FailsAt(double stress)
        {
            var critical = Math.Pow(1 / Math.Sqrt(0.025) + 1e-10 * Math.Pow(stress * Math.Sqrt(Math.PI), 3) * 60000 / 2, -2);
            return Tail(Math.Log(critical / 2e-4) / 0.4);
        }
    }

    [Fact]
    public async Task A_solver_that_knows_nothing_of_states_is_not_believed()
    {
        var risk = await new Journal().Solve($$"""
            { 'variables': { 'x': NORMAL, 'k': {{Speed}} }, 'analyses': { 'a': { 'event': 'x + {{Resonant}} > 6', 'solver': 'along-last-axis' } } }
            """);

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Assert.Contains("k = 2", risk.Warnings[0], StringComparison.Ordinal);
    }

    private static double Tail(double z) => 0.5 * SpecialFunctions.Erfc(z / Math.Sqrt(2));

    /// <summary>With the strength raised by a shift.</summary>
    private static double WeakBatch(double shift) => 0.99995 * Tail((12 + shift) / 2.5) + 5e-5 * Tail((shift - 2) / Math.Sqrt(5));

    private static AnalysisResult Solve(string variables, string analysis, string sections = "") => InProcess.Solve(
        $"{{ 'variables': {{ 'x': {InProcess.StandardNormal}, {variables} }}, {sections} 'analyses': {{ 'a': {{ {analysis} }} }} }}");

    [Extension("along-last-axis", "Takes the margin for a line along the last axis.")]
    private sealed class AlongLastAxis : ISolver
    {
        public AnalysisResult Solve(IAnalysis analysis)
        {
            var margins = analysis.Evaluate([[0, 0], [0, 1]]);
            return new() { Status = AnalysisStatus.Converged, Probability = Tail(margins[0] / (margins[0] - margins[1])) };
        }
    }
}
