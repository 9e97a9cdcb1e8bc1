using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

[Trait("Category", "Vectors")]
public sealed class MonteCarloTests
{
    private const string Events = """
        'events': { 'a': { 'probability': 0.1 }, 'b': { 'probability': 0.2 }, 'c': { 'probability': 0.3 }, 'sure': { 'probability': 1 },
                    'likely': { 'probability': 'normcdf(x)' }, 'imported': { 'type': 'two-of-three', 'each': 0.1 } },
        """;

    [Theory]
    [InlineData("(a and b) or (a and c)", 0.044)]
    [InlineData("atleast(2, a, b, c)", 0.098)]
    [InlineData("(a and not b) or (b and c)", 0.14)]
    [InlineData("a xor b", 0.26)]
    [InlineData("a and sure and 1 < 2", 0.1)]
    [InlineData("imported and c", 0.028 * 0.3)]
    [InlineData("x > y and x > z", 1.0 / 3)]
    [InlineData("likely and x > 0", 0.375)]
    public void Any_fault_tree_is_solved_with_its_shared_variables(string condition, double expected)
    {
        var result = SolveEvent(condition, "'samples': 400000", Events);
        Assert.Equal((AnalysisStatus.Converged, 400_000), (result.Status, result.Evaluations));
        Near.Proportion(expected, result.Probability, 400_000);
    }

    [Fact]
    public void Each_named_event_has_its_own_probability()
    {
        var table = SolveEvent("a or c", "'samples': 100000", Events).Tables["events"];
        Assert.Equal(["c", "a"], table.Labels);
        Near.Proportion(0.3, table.Rows[0][0], 100_000);
        Near.Proportion(0.1, table.Rows[1][0], 100_000);
    }

    [Fact]
    public void The_interval_is_Clopper_and_Pearson_s()
    {
        var result = SolveEvent("x > 1.5", "'samples': 100");
        var failures = (int)Math.Round(100 * result.Probability ?? 0);
        var (lower, upper) = result.Interval.GetValueOrDefault();
        double AtMost(int count, double p) => Enumerable.Range(0, count + 1).Sum(k => MathNet.Numerics.Distributions.Binomial.PMF(p, 100, k));

        Near.Relative(0.025, AtMost(failures, upper), 1e-10);
        Near.Relative(0.975, AtMost(failures - 1, lower), 1e-10);
    }

    [Fact]
    public void No_failure_seen_is_an_upper_bound_and_not_an_answer()
    {
        var result = SolveEvent("x > 7", "'samples': 10000");
        Assert.Equal((AnalysisStatus.NotConverged, null), (result.Status, result.Beta));
        Near.Relative(1 - Math.Pow(0.025, 1e-4), result.Interval?.Upper, 1e-9);
    }

    [Fact]
    public void Sampling_stops_soon_after_the_target_and_its_intervals_hold_the_truth()
    {
        const double Truth = 0.02275013194817922;
        var analyses = Enumerable.Range(1, 400).Select(seed => $"'s{seed}': {{ 'event': 'x > 2', 'seed': {seed}, 'targetCov': 0.1 }},");
        var results = Run($"{{ 'variables': {{ 'x': {StandardNormal} }}, 'analyses': {{ {string.Concat(analyses)} }} }}").Analyses.Values;

        Assert.All(results, result => Assert.InRange(result.Values["cov"], 0.08, 0.1));
        Assert.InRange(results.Count(result => result.Interval?.Lower <= Truth && Truth <= result.Interval?.Upper), 367, 397);
    }

    [Theory]
    [InlineData("x > 2", "'targetCov': 0.01, 'maxEvaluations': 1234", 1234)]
    [InlineData("x > 2", "'targetCov': 0.01, 'samples': 5000", 5000)]
    [InlineData("x > 0", "'samples': 5000, 'maxEvaluations': 300", 300)]
    [InlineData("x > -9", "'samples': 100", 100)]
    public void A_missed_target_is_said(string condition, string options, long evaluations)
    {
        var result = SolveEvent(condition, options);
        Assert.Equal((AnalysisStatus.NotConverged, evaluations), (result.Status, result.Evaluations));
        Assert.NotEmpty(result.Warnings);
    }

    [Fact]
    public void A_response_gets_its_moments_and_distribution()
    {
        var result = Solve(
            $"{{ 'variables': {{ 'x': {StandardNormal} }}, 'analyses': {{ 'a': {{ 'response': '10 + 2 * x', 'probabilities': [0.975], 'levels': [8] }} }} }}");

        Near.Absolute(10, result.Values["mean"], 0.01);
        Near.Absolute(2, result.Values["std"], 0.01);
        Near.Absolute(13.919928, result.Tables["cdf"].Rows[0][1], 0.03);
        Near.Absolute(0.158655, result.Tables["cdf"].Rows[1][0], 0.002);
    }
}
