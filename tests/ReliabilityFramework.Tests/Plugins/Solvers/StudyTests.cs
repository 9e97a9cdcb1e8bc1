using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

public sealed class StudyTests
{
    private const string Constants = "'constants': { 'level': 1, 'slope': 1 },";

    [Fact]
    public void A_sweep_solves_every_combination()
    {
        const string Options =
            "'solver': 'sweep', 'over': { 'level': [1, 4], 'slope': [1, 2] }, 'points': 3, 'logarithmic': true, 'using': { 'solver': 'form' }";
        var result = SolveEvent("slope * x > level", Options, Constants);
        var rows = result.Tables["sweep"].Rows;

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.Equal([(1, 1), (2, 1), (4, 1), (1, 2), (2, 2), (4, 2)], rows.Select(row => (row[0], row[1])));
        Assert.All(rows, row => Near.Relative(Normal.CDF(0, 1, -row[0] / row[1]), row[2], 1e-5));
    }

    [Fact]
    public void A_sampled_curve_never_turns_back_because_its_random_numbers_are_shared()
    {
        const string Options = "'solver': 'sweep', 'over': { 'level': [1, 1.02] }, 'points': 20, 'samples': 2000, 'using': { 'solver': 'monte-carlo' }";
        var result = SolveEvent("x > level", Options, Constants);
        var curve = result.Tables["sweep"].Rows.Select(row => row[1]).ToList();

        Assert.Equal(curve.OrderDescending(), curve);
        Assert.Equal(40_000, result.Evaluations);
    }

    [Fact]
    public void A_repeat_that_does_not_converge_is_named()
    {
        var result = SolveEvent("x > level", "'solver': 'sweep', 'over': { 'level': [1, 9] }, 'samples': 1000", Constants);
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("At level = 9", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("'using': { 'solver': 'form' }", 0.001)]
    [InlineData("'using': { 'solver': 'form' }, 'between': [-3, 20]", 0.001)]
    [InlineData("'using': { 'solver': 'auto' }", 0.02)]
    public void A_target_finds_the_constant(string options, double tolerance)
    {
        var result = SolveEvent("3 * x + 4 * y > 5 * level", $"'solver': 'target', 'vary': 'level', 'probability': 1e-5, {options}", Constants);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(4.264891, result.Values["level"], tolerance);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(10_000, AnalysisStatus.NotConverged)]
    [InlineData(2_000_000, AnalysisStatus.Converged)]
    public void A_sampled_target_has_an_interval_and_needs_enough_failures(int samples, AnalysisStatus status)
    {
        var options = $"'solver': 'target', 'vary': 'level', 'probability': 1e-4, 'between': [2, 3.8], 'samples': {samples}";
        var results = Enumerable.Range(1, 40).Select(seed => SolveEvent("x > level", $"{options}, 'seed': {seed}", Constants)).ToList();
        var found = results.FindAll(result => result.Values.ContainsKey("level"));

        Assert.All(found, result => Assert.Equal(status, result.Status));
        Assert.InRange(found.Count(result => result.Values["level.lower"] < 3.719016 && 3.719016 < result.Values["level.upper"]), 0.85 * found.Count, 40);
        Assert.InRange(found.Count, 15, 40);
    }

    [Fact]
    public void A_sweep_that_changes_nothing_says_so() =>
        Assert.Contains(
            "the same answer", SolveEvent("x > 1", "'solver': 'sweep', 'over': { 'level': [1, 2] }", Constants).Warnings[0], StringComparison.Ordinal);

    [Fact]
    public void Analyses_that_contradict_each_other_say_so()
    {
        // The likelier mode is hidden at the origin, so the first-order answer is far too low.
        var results = Run($$"""
            { 'variables': { 'x': {{StandardNormal}}, 'y': {{StandardNormal}} },
              'constants': { 'c': 2.2 }, 'events': { 'e': 'min(3 - x, 10 * (c - y)) < 0' },
              'analyses': { 'a': { 'event': 'e', 'solver': 'mv' }, 'b': { 'event': 'e' }, 'c': { 'event': 'e', 'set': { 'c': 1 } } } }
            """).Analyses;
        Assert.Contains("'a' and 'b' ask the same and disagree", Assert.Single(results["b"].Warnings), StringComparison.Ordinal);
        Assert.Empty(results["c"].Warnings);
    }

    [Fact]
    public void A_target_out_of_reach_gives_no_value()
    {
        var result = SolveEvent("x > level", "'solver': 'target', 'vary': 'level', 'probability': 1e-9, 'between': [1, 2]", Constants);
        Assert.Equal((AnalysisStatus.NotConverged, 0), (result.Status, result.Values.Count));
        Assert.Contains("Give a 'between' that holds the target", result.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'solver': 'sweep', 'over': { 'levl': [1, 2] }")]
    [InlineData("'solver': 'target', 'vary': 'levl', 'probability': 0.1, 'between': [1, 2]")]
    public void A_misspelt_constant_is_a_mistake(string options) =>
        Assert.Matches(@"problem.json:\d+:\d+.*'level'", Assert.Throws<InvalidDataException>(() => SolveEvent("x > level", options, Constants)).Message);

    [Fact]
    public void A_tornado_moves_each_variable_alone_even_if_it_is_correlated()
    {
        var table = Solve($$"""
            { 'variables': { 'x': {{StandardNormal}}, 'y': {{StandardNormal}} }, 'correlations': [['x', 'y', 0.8]],
              'analyses': { 'a': { 'solver': 'tornado', 'response': '10 + x - 3 * y', 'tail': 0.025 } } }
            """).Tables["tornado"];

        Assert.Equal(["y", "x"], table.Labels);
        Near.Absolute(10 + 3 * 1.959964, table.Rows[0][2], 1e-5);
        Near.Absolute(10 + 1.959964, table.Rows[1][4], 1e-5);
    }
}
