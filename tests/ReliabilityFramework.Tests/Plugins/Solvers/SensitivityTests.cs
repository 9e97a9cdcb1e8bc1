using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

public sealed class SensitivityTests
{
    [Theory]
    [InlineData("form", 0.002)]
    [InlineData("importance-sampling", 0.06)]
    [InlineData("monte-carlo", 0.1)]
    [InlineData("subset", 0.1)]
    [InlineData("directional", 0.1)]
    [InlineData("active-learning", 0.06)]
    public void A_correlated_lognormal_pair_has_the_derivatives_of_its_closed_form(string solver, double tolerance)
    {
        var result = InProcess.Solve($$"""
            { 'variables': { 'R': { 'distribution': 'lognormal', 'mean': 300, 'std': 60 }, 'S': { 'distribution': 'lognormal', 'mean': 120, 'cov': 0.3 } },
              'correlations': [['R', 'S', 0.3, 'normal']], 'analyses': { 'a': { 'event': 'R < S', 'solver': '{{solver}}' } } }
            """);
        double[] moments = [300, 60, 120, 36];
        double[] found = [.. Row(result, "R").Skip(2).Take(2), .. Row(result, "S").Skip(2).Take(2)];

        Assert.All(Enumerable.Range(0, 4), i => Near.Relative((Exact(Moved(i, 0.01)) - Exact(Moved(i, -0.01))) / 0.02, found[i], tolerance));
        Near.Relative(36, Row(result, "S")[1], 1e-9);
        Near.Absolute(Math.Log(1.04) / (Math.Log(1.04) + Math.Log(1.09)), result.Importance["R"], 0.3 * tolerance);

        double[] Moved(int index, double step) => [.. moments.Select((moment, i) => i == index ? moment + step : moment)];

        static double Exact(double[] m)
        {
            var (r, s) = (Math.Log(1 + Math.Pow(m[1] / m[0], 2)), Math.Log(1 + Math.Pow(m[3] / m[2], 2)));
            return Normal.CDF(0, 1, -(Math.Log(m[0] / m[2]) - r / 2 + s / 2) / Math.Sqrt(r + s - 0.6 * Math.Sqrt(r * s)));
        }
    }

    /// <summary>P = ln(upper / 50) / ln(upper / lower), and both moments are known functions of the limits.</summary>
    [Fact]
    public void A_log_uniform_variable_stays_one_as_its_moments_move()
    {
        var result = InProcess.Solve("""
            { 'variables': { 'c': { 'distribution': 'log-uniform', 'lower': 0.1, 'upper': 100 } },
              'analyses': { 'a': { 'event': 'c > 50', 'solver': 'form' } } }
            """);
        var (byMean, byStd) = (Row(result, "c")[2], Row(result, "c")[3]);

        foreach (var (lower, upper) in new[] { (0.10001, 100), (0.1, 100.01) })
        {
            var (before, after) = (Figures(0.1, 100), Figures(lower, upper));
            Near.Relative(after.P - before.P, byMean * (after.Mean - before.Mean) + byStd * (after.Std - before.Std), 0.005);
        }

        static (double P, double Mean, double Std) Figures(double lower, double upper)
        {
            var width = Math.Log(upper / lower);
            var mean = (upper - lower) / width;
            return (Math.Log(upper / 50) / width, mean, Math.Sqrt((upper * upper - lower * lower) / (2 * width) - mean * mean));
        }
    }

    [Theory]
    [InlineData("lognormal")]
    [InlineData("weibull")]
    public void A_fitted_variable_has_the_derivatives_of_its_family(string family)
    {
        var fitted = Row(Solve("'distribution': 'fitted', 'family': '" + family + "', 'data': [3, 4, 5, 6, 7, 9, 12]"), "t");
        var given = Row(Solve(FormattableString.Invariant($"'distribution': '{family}', 'mean': {fitted[0]}, 'std': {fitted[1]}")), "t");

        Assert.All(given.Zip(fitted), pair => Near.Relative(pair.First, pair.Second, 1e-3));

        static AnalysisResult Solve(string variable) =>
            InProcess.Solve($"{{ 'variables': {{ 't': {{ {variable} }} }}, 'analyses': {{ 'a': {{ 'event': 't < 1', 'solver': 'form' }} }} }}");
    }

    /// <summary>P = ½ − (9.9 − mean) / (√12 std), whose whole derivative comes from the limits that move.</summary>
    [Theory]
    [InlineData("form", 0.002)]
    [InlineData("monte-carlo", 0.2)]
    public void A_uniform_variable_has_derivatives_too(string solver, double tolerance)
    {
        var row = Row(One("'uniform', 'lower': 0, 'upper': 10", "v > 9.9", solver), "v");
        Near.Relative(0.1, row[2], tolerance);
        Near.Relative(0.49 * Math.Sqrt(12) / 10, row[3], tolerance);
    }

    /// <summary>P = Φ(mean − 2) / Φ(mean), with the limit of truncation held at 0.</summary>
    [Theory]
    [InlineData("form", 0.002)]
    [InlineData("monte-carlo", 0.03)]
    public void A_truncated_variable_s_derivative_is_by_the_mean_that_was_given(string solver, double tolerance)
    {
        var row = Row(One("'normal', 'mean': 0, 'std': 1, 'truncate': [0, null]", "v > 2", solver), "v");
        Near.Relative((Normal.PDF(0, 1, 2) * 0.5 - Normal.CDF(0, 1, -2) * Normal.PDF(0, 1, 0)) / 0.25, row[2], tolerance);
    }

    [Fact]
    public void The_derivative_keeps_its_sign_where_failure_is_likely() =>
        Near.Relative(-Normal.PDF(0, 1, 2), Row(One("'normal', 'mean': 0, 'std': 1", "v < 2", "form"), "v")[2], 1e-4);

    [Fact]
    public void Two_opposite_regions_do_not_cancel_in_the_importance()
    {
        var result = InProcess.SolveEvent("abs(x) + 0.1 * y > 2.5", "'solver': 'monte-carlo'");
        Assert.InRange(result.Importance["x"], 0.95, 1);
    }

    private static AnalysisResult One(string distribution, string condition, string solver) => InProcess.Solve(
        $"{{ 'variables': {{ 'v': {{ 'distribution': {distribution} }} }}, "
            + $"'analyses': {{ 'a': {{ 'event': '{condition}', 'solver': '{solver}', 'targetCov': 0.007 }} }} }}");

    private static IReadOnlyList<double> Row(AnalysisResult result, string variable)
    {
        var table = result.Tables["sensitivities"];
        return table.Rows[table.Labels?.ToList().IndexOf(variable) ?? -1];
    }
}
