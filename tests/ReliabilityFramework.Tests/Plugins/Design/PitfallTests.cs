using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Design;

/// <summary>Studies that could give a wrong number with a straight face.</summary>
public sealed class PitfallTests
{
    private const string Variables =
        $"'variables': {{ 'a': {StandardNormal}, 'b': {StandardNormal}, 'c': {{ 'distribution': 'normal', 'mean': 'a', 'std': 1 }} }}";

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("'solver': 'outer-loop', 'probability': 'normcdf((-4 - u.a) / 0.2)'", null)]
    [InlineData("'solver': 'outer-loop', 'probability': 'normcdf((-3.2 - u.a) / 0.2)'", null)]
    [InlineData("'solver': 'quasi-monte-carlo', 'event': 'u.a < -2.7'", null)]
    [InlineData("'solver': 'outer-loop', 'probability': 'normcdf(u.a - 4)'", 5.454e-4)]
    public void A_probability_that_rests_on_a_posteriors_last_draws_has_not_converged(string analysis, double? expected)
    {
        // The posterior is N(0, √0.5), so the last row is Φ(−4 / √1.5).
        var result = Run($$"""
            { {{Variables}}, 'analyses': { 'u': { 'solver': 'bayes', 'response': '-a^2 / 2' }, 'risk': { {{analysis}} } } }
            """).Analyses["risk"];
        Assert.Equal(expected is null ? AnalysisStatus.NotConverged : AnalysisStatus.Converged, result.Status);
        if (expected is { } truth)
        {
            Near.Relative(truth, result.Probability, 0.1);
        }
    }

    [Theory]
    [InlineData("'u': { 'event': 'a > 2', 'given': ['s'] }, 'f': { 'solver': 'outer-loop', 'probability': 'u.probability' }", "Add 'a' to 'given'")]
    [InlineData("'u': { 'event': 'a > 2', 'given': ['c'] }, 'f': { 'solver': 'outer-loop', 'probability': 'u.probability' }", "Add 'a' to 'given'")]
    [InlineData("'f': { 'solver': 'sobol-indices', 'response': 'a + c' }", "the distribution of 'c' names another")]
    public void Dependence_that_would_be_lost_is_refused(string analyses, string message) => Assert.Contains(
        Mistakes($"{{ {Variables}, 'models': {{ 's': 'a + b' }}, 'analyses': {{ {analyses} }} }}"), text => text.Contains(message, StringComparison.Ordinal));

    [Fact]
    public void A_forgotten_given_is_pointed_out()
    {
        const string Analyses =
            "'u': { 'solver': 'form', 'event': 'b + 3 < a' }, 'f': { 'solver': 'outer-loop', 'probability': 'u.probability', 'if': 'a < 0' }";
        var result = Run($"{{ {Variables}, 'analyses': {{ {Analyses} }} }}").Analyses["f"];
        Assert.Contains(result.Warnings, text => text.Contains("same in every sample", StringComparison.Ordinal));
    }

    [Fact]
    public void Repeated_rows_do_not_flatter_a_surrogate()
    {
        const string Data = "'data': { 'a': [1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6] }, 'values': [3, -1, 4, 1, -5, 9, 3, -1, 4, 1, -5, 9]";
        Assert.Equal(AnalysisStatus.NotConverged, Solve($"{{ {Variables}, 'analyses': {{ 'f': {{ 'solver': 'surrogate', {Data} }} }} }}").Status);
    }

    [Fact]
    public void An_optimum_inside_the_ranges_is_found_under_a_large_offset()
    {
        var result = Solve($$"""
            { {{Variables}}, 'constants': { 'p': 5, 'q': 5 }, 'analyses': { 'f': { 'solver': 'optimise', 'method': 'pma', 'vary': { 'p': [0, 10],
              'q': [0, 10] },
              'minimise': '1e6 + (p - 4)^2 + (q - 7)^2', 'check': 'form', 'constraints': { 'low': { 'event': 'p + q + 0.3 * (a + b) < 3', 'beta': 3 } } } } }
            """);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(7, result.Values["q"], 1e-3);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Three_methods_find_one_optimum_at_a_low_target()
    {
        using var scratch = new Scratch().Sample("youn-choi");
        var exit = scratch.Relia("run", ".", "--json", "--set", "targetBeta=2");
        Near.Absolute(exit["analyses/ria/values/objective"], exit["analyses/pma/values/objective"], 1e-3);
        Near.Absolute(exit["analyses/ria/values/objective"], exit["analyses/sora/values/objective"], 1e-3);
    }

    [Theory]
    [InlineData("sora")]
    [InlineData("pma")]
    [InlineData("ria")]
    public void A_range_of_four_decades_is_resolved_at_its_small_end(string method)
    {
        var result = Solve($$"""
            { {{Variables}}, 'constants': { 'A': 500 }, 'analyses': { 'f': { 'solver': 'optimise', 'method': '{{method}}', 'vary': { 'A': [1, 10000] },
              'minimise': 'A', 'constraints': { 'yield': { 'event': '(9000 + 1000 * a) / A > 345 + 17 * b', 'beta': 3 } } } } }
            """);
        var area = result.Values["A"];
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(3, (345 * area - 9000) / double.Hypot(1000, 17 * area), 0.005);
    }
}
