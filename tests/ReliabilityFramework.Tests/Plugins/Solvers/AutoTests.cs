using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

public sealed class AutoTests
{
    // Φ(−4).
    private const double FourSigma = 3.167124183e-5;

    [Theory]
    [InlineData("x + y > 2", "", 0.0786496035, "Monte Carlo was used.*Subset simulation gave.*agrees")]
    [InlineData("x + y > 2", ", 'samples': 50000", 0.0786496035, "'samples' is given")]
    [InlineData("0.6 * x + 0.8 * y > 4", "", FourSigma, "too many samples.*importance sampling.*Subset simulation gave.*agrees")]
    [InlineData("0.6 * x + 0.8 * y > 4", ", 'maxEvaluations': 50000", FourSigma, "importance sampling")]
    [InlineData("0.6 * x + 0.8 * y > 4", ", 'maxEvaluations': 5000", FourSigma, "Gaussian process.*on the real model.*agree")]
    [InlineData("0.6 * x + 0.8 * y > 4", ", 'maxEvaluations': 100", FourSigma, "Only 100 evaluations.*challenged")]
    [InlineData("if(x > 5, -1, 1) < 0", "", 2.866515719e-7, "scan")]
    [InlineData("1e-6 * x > 6e-6 or 1e6 * y > 4e6", "", FourSigma, "agrees")]
    [InlineData("x > 3 and y > 3 and rare", "", 1.822224696e-9, "agrees")]
    public void It_chooses_a_route_and_says_which_and_why(string condition, string options, double truth, string notes)
    {
        var result = SolveEvent(condition, "'solver': 'auto'" + options, "'events': { 'rare': { 'probability': 1e-3 } },");
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(truth, result.Probability, options.Length > 0 ? 0.15 : 0.04);
        Assert.Matches(notes, string.Join(' ', result.Notes));
    }

    [Theory]
    [InlineData("x^2 + 1 < 0", 0, AnalysisStatus.NotConverged)]
    [InlineData("x^2 + 1 > 0", 1, AnalysisStatus.Converged)]
    public void It_ends_when_failure_is_impossible_or_certain(string condition, double probability, AnalysisStatus status)
    {
        var result = SolveEvent(condition, "'solver': 'auto'");
        Assert.Equal((probability, status), (result.Probability, result.Status));
        Assert.InRange(result.Evaluations, 1, 5_000_000);
    }

    /// <summary>A crack grows only above its threshold, and then lasts N = 2 (a^−½ − 0.025^−½) / (C (100 √π)³).</summary>
    [Fact]
    public void It_finds_the_rare_short_lives_where_most_cracks_never_grow()
    {
        var result = Solve("""
            { 'variables': { 'a': { 'distribution': 'lognormal', 'mu': 'log(2e-4)', 'sigma': 0.6 } },
              'models': { 'c': { 'type': 'crack-growth', 'law': { 'type': 'paris', 'C': 1e-10, 'n': 3, 'threshold': 4 },
                  'geometry': { 'type': 'constant', 'Y': 1 },
                                 'maxStress': 100, 'initialSize': 'a', 'finalSize': 0.025 } },
              'analyses': { 'risk': { 'solver': 'auto', 'event': 'c.life < 60000' } } }
            """);
        var size = Math.Pow(30_000 * 1e-10 * Math.Pow(100 * Math.Sqrt(Math.PI), 3) + Math.Pow(0.025, -0.5), -2);
        Near.Relative(MathNet.Numerics.Distributions.Normal.CDF(0, 0.6, Math.Log(2e-4 / size)), result.Probability, 0.04);
    }

    [Theory]
    [InlineData("")]
    [InlineData(", 'maxEvaluations': 300")]
    public void Failed_evaluations_are_judged_by_their_weight(string options)
    {
        var far = SolveEvent("x + 1e-6 * sqrt(y + 5.5) > 3", "'solver': 'auto'" + options);
        var near = SolveEvent("x + 1e-6 * sqrt(y + 3.5) > 3", "'solver': 'auto'" + options);

        Assert.Equal((AnalysisStatus.Converged, AnalysisStatus.NotConverged), (far.Status, near.Status));
        Near.Relative(0.0013498980 + 0.0002326291, near.FailedBounds?.Upper, 0.05);
    }

    [Fact]
    public void An_external_code_gets_few_runs_in_batches()
    {
        Places.Require("awk");
        var result = Solve($$"""
            { 'variables': { 'x': {{StandardNormal}}, 'y': {{StandardNormal}} },
              'models': { 'fe': { 'type': 'external', 'command': ['awk', '-v', 'x={{"{{ x }}"}}', '-v', 'y={{"{{ y }}"}}', 'BEGIN { print 10 + x * y }'],
                                  'outputs': { 'g': { 'regex': '(.+)' } } } },
              'analyses': { 'risk': { 'solver': 'auto', 'event': 'fe.g > 13', 'batch': 4 } } }
            """);
        Assert.Equal((AnalysisStatus.Converged, 0), (result.Status, result.Evaluations % 4));
        Assert.InRange(result.Evaluations, 12, 60);
        Near.Relative(0.0098192987, result.Probability, 0.05);
    }
}
