using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Plugins;

/// <summary>An answer that a method's assumptions spoil is not converged, and the numbers beside a sound one are right.</summary>
public sealed class WithdrawnAnswerTests
{
    [Theory]
    [InlineData("form", "abs(x - 3) < 0.05", false)]
    [InlineData("sorm", "abs(x + 0.1 * y - 3) < 0.05", false)]
    [InlineData("form", "abs(x - 4) < 1", true)]
    public void A_band_of_failure_is_not_taken_for_a_half_space(string solver, string condition, bool isSound)
    {
        var risk = InProcess.SolveEvent(condition, $"'solver': '{solver}'");

        Assert.Equal(isSound, risk.Status == AnalysisStatus.Converged);
        Assert.Equal(isSound, !risk.Warnings.Any(warning => warning.Contains("band", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("'event': 'min(0.1 * (3.5 - x), 3.6 - (y - z) / sqrt(3) + x / sqrt(12)) < 0'")]
    [InlineData("'event': '2 - 3 * max(0.1 * (x - 3.5), (y - z) / sqrt(3) - 3.6 - x / sqrt(12)) < 2'")]
    [InlineData("'response': 'min(0.1 * (3.5 - x), 3.6 - (y - z) / sqrt(3) + x / sqrt(12))', 'levels': [0]")]
    public void Form_finds_a_mode_of_a_min_that_lies_between_its_probes(string question)
    {
        var normal = InProcess.StandardNormal;
        var risk = InProcess.Solve(
            $"{{ 'variables': {{ 'x': {normal}, 'y': {normal}, 'z': {normal} }}, 'analyses': {{ 'a': {{ 'solver': 'form', {question} }} }} }}");

        // The second mode's coefficients have the length √(3/4), and it hardly overlaps the first.
        Near.Relative(StandardNormal.Cdf(-3.5) + StandardNormal.Cdf(-3.6 / Math.Sqrt(0.75)), risk.Probability ?? risk.Levels[0].Probability, 0.002);
    }

    [Fact]
    public void Form_withdraws_its_answer_when_it_runs_out_of_searches()
    {
        var names = Enumerable.Range(0, 24).Select(part => $"x{part}").ToList();
        var variables = string.Join(", ", names.Select(name => $"'{name}': {InProcess.StandardNormal}"));

        var risk = InProcess.Solve(
            $"{{ 'variables': {{ {variables} }}, 'analyses': {{ 'a': {{ 'solver': 'form', 'event': 'max({string.Join(", ", names)}) > 4' }} }} }}");

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Assert.Contains("no design point accounts for", risk.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_quantile_has_its_importance_and_its_derivatives()
    {
        var low = InProcess.Solve("""
            { 'variables': { 'R': { 'distribution': 'normal', 'mean': 10, 'std': 3 }, 'S': { 'distribution': 'normal', 'mean': 2, 'std': 4 } },
              'analyses': { 'a': { 'solver': 'amv+', 'response': 'R - S', 'probabilities': [0.01] } } }
            """);

        // q = μR − μS + z √(σR² + σS²).
        var z = StandardNormal.Quantile(0.01);
        var table = low.Tables["quantileSensitivities"];
        Near.Absolute(9.0 / 25, low.Importance["R"], 1e-4);
        Assert.Equal(["S", "R"], table.Labels);
        Assert.All(table.Rows[0].Skip(2).Zip([-1, z * 4 / 5]), pair => Near.Absolute(pair.Second, pair.First, 1e-3));
        Assert.All(table.Rows[1].Skip(2).Zip([1, z * 3 / 5]), pair => Near.Absolute(pair.Second, pair.First, 1e-3));
    }

    [Theory]
    [InlineData("x^2 + y^2 + z^2", false)]
    [InlineData("x + 2 * y + z", true)]
    public void A_surrogate_on_a_grid_is_checked_between_its_levels(string response, bool isSound)
    {
        var fit = InProcess.Solve($$"""
            { 'constants': { 'x': 10, 'y': 10, 'z': 10 },
              'analyses': { 'a': { 'solver': 'surrogate', 'response': '{{response}}', 'design': 'factorial',
                                   'ranges': { 'x': [0, 10], 'y': [0, 10], 'z': [0, 10] } } } }
            """);

        Assert.Equal(isSound, fit.Status == AnalysisStatus.Converged);
    }

    [Fact]
    public void A_design_that_is_far_safer_than_asked_is_no_optimum()
    {
        var names = Enumerable.Range(0, 6).Select(part => $"t{part}").ToList();
        var variables = string.Join(", ", names.Select(name => $"'{name}': {{ 'distribution': 'uniform', 'lower': -1, 'upper': 1 }}"));

        var optimum = InProcess.Solve($$"""
            { 'constants': { 'gap': 5 }, 'variables': { {{variables}} },
              'analyses': { 'a': { 'solver': 'optimise', 'vary': { 'gap': [2, 5.95] }, 'minimise': 'gap', 'check': 'auto',
                                   'constraints': { 'jam': { 'event': '{{string.Join(" + ", names)}} > gap', 'probability': 1e-4 } } } } }
            """);

        Assert.Equal(AnalysisStatus.NotConverged, optimum.Status);
        Assert.Contains(optimum.Warnings, warning => warning.StartsWith("'jam' holds the design back", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, "too close to the acceptable")]
    [InlineData(2, "within the acceptable")]
    public void A_verdict_heeds_the_interval_of_the_peak(double factor, string verdict)
    {
        var limit = factor * Risk("").Values["peakSfpof"];

        var conclusion = Risk(FormattableString.Invariant($", 'criteria': {{ 'acceptable': {limit}, 'unacceptable': 0.5 }}")).Conclusion;

        Assert.Contains(verdict, conclusion, StringComparison.Ordinal);

        static AnalysisResult Risk(string criteria) => InProcess.Solve($$"""
            { 'variables': { 'flaw': { 'distribution': 'lognormal', 'median': 1e-3, 'cov': 1 } },
              'models': { 'c': { 'type': 'crack-growth', 'geometry': { 'type': 'constant', 'Y': 1 }, 'law': { 'type': 'paris', 'C': 1e-11, 'n': 3 },
                                 'maxStress': 130, 'initialSize': 'flaw', 'finalSize': 0.05 } },
              'analyses': { 'a': { 'solver': 'risk-over-time', 'response': 'c.life', 'until': 2e5, 'targetCov': 0.1{{criteria}} } } }
            """);
    }
}
