using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Design;

public sealed class BayesTests
{
    [Fact]
    public void The_sample_has_the_conjugate_posterior_and_its_prediction()
    {
        using var scratch = new Scratch().Sample("bayesian-update");
        var results = scratch.Run().Analyses;

        Assert.All(results.Values, result => Assert.Equal(AnalysisStatus.Converged, result.Status));
        Near.Absolute(2086.9, results["update"].Values["mean.centre"], 0.3);
        Near.Relative(8 / 8819.45, results["update"].Values["mean.precision"], 0.01);
        Near.Relative(0.011946, results["after"].Probability, 0.08);
        Near.Relative(0.011946, results["bound"].Probability, 0.04);
    }

    [Fact]
    public void Flights_turn_a_uniform_prior_into_a_beta()
    {
        var result = Update("'uniform', 'lower': 0, 'upper': 1", "'probability': 'v', 'trials': 1e6, 'failures': 2");
        Near.Relative(3 / (1e6 + 2), result.Values["mean.v"], 0.02);
        Near.Absolute(Math.Log(2 / 1e18), result.Values["logEvidence"], 0.15);
    }

    /// <summary>The likelihood is exp(−300 v) (1 − exp(−100 v)), so the posterior is a difference of two exponentials.</summary>
    [Fact]
    public void Survived_and_failed_tests_update_a_rate() => Near.Relative(
        (1 / (400.0 * 400) - 1 / (500.0 * 500)) / (1 / 400.0 - 1 / 500.0),
        Update("'exponential', 'rate': 100", "'of': { 'distribution': 'exponential', 'rate': 'v' }, 'survived': [100, 200], 'failed': [100]").Values["mean.v"],
        0.02);

    [Fact]
    public void Data_that_the_prior_rules_out_give_no_posterior() => Assert.Equal(
        AnalysisStatus.Failed,
            Update("'uniform', 'lower': 1, 'upper': 2", "'of': { 'distribution': 'uniform', 'lower': 0, 'upper': 'v' }, 'measured': [3]").Status);

    [Theory]
    [InlineData("'reliability': 0.9", 29)]
    [InlineData("'reliability': 0.99", 299)]
    [InlineData("'reliability': 0.9, 'failures': 1", 46)]
    [InlineData("'reliability': 0.99, 'lives': 2, 'shape': 4", 19)]
    public void A_demonstration_has_the_binomial_size(string options, int tests) =>
        Assert.Equal(tests, Solve($"{{ 'analyses': {{ 'a': {{ 'solver': 'demonstration', {options} }} }} }}").Values["tests"]);

    private static AnalysisResult Update(string prior, string data) => Solve($$"""
        { 'variables': { 'v': { 'distribution': {{prior}} } }, 'models': { 'data': { 'type': 'likelihood', {{data}} } },
          'analyses': { 'a': { 'solver': 'bayes', 'response': 'data.log', 'samples': 24000 } } }
        """);
}
