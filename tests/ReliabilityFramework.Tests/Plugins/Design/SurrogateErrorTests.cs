using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Plugins.Design;

/// <summary>An answer over a surrogate holds only where the surrogate does.</summary>
public sealed class SurrogateErrorTests
{
    private const string Kinked = "x + if(x > 2, 3 * (x - 2)^2, 0)";

    [Theory]
    [InlineData("'solver': 'form', 'event': 'fit.value > 5'")]
    [InlineData("'solver': 'auto', 'event': 'fit.value > 3'")]
    [InlineData("'solver': 'form', 'response': 'fit.value', 'probabilities': [0.9999]")]
    [InlineData("'solver': 'monte-carlo', 'response': 'fit.value'")]
    [InlineData("'solver': 'form', 'response': 'fit.value', 'levels': [4]")]
    [InlineData("'solver': 'sweep', 'over': { 'limit': [1, 4] }, 'event': 'fit.value > limit', 'using': 'form'")]
    [InlineData("'solver': 'target', 'vary': 'limit', 'probability': 1e-5, 'event': 'fit.value > limit', 'using': 'form'")]
    public void An_answer_from_outside_the_data_is_withheld(string analysis)
    {
        var result = Solve(Kinked, "[-2, 2]", analysis);

        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains(result.Warnings, warning => warning.Contains("Within the error of 'fit'", StringComparison.Ordinal));
    }

    [Fact]
    public void An_answer_within_the_error_of_the_fit_is_withheld()
    {
        var result = Solve("x + 0.4 * sin(40 * x)", "[-6, 6]", "'solver': 'importance-sampling', 'event': 'fit.value > 4'");

        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains("Within the error of 'fit'", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void An_answer_inside_a_good_fit_stands()
    {
        var result = Solve("exp(0.2 * x)", "[-6, 6]", "'solver': 'form', 'event': 'fit.value > exp(0.8)'");

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(Normal.CDF(0, 1, -4), result.Probability, 0.05);
    }

    [Theory]
    [InlineData("x + if(abs(k - 2) < 0.01, 5, 0)", false)]
    [InlineData("x + k", true)]
    public void A_discrete_input_is_checked_at_each_of_its_values(string response, bool isSound)
    {
        var fit = InProcess.Solve($$"""
            { 'variables': { 'x': {{InProcess.StandardNormal}}, 'k': { 'distribution': 'discrete', 'values': [1, 2, 3] } },
              'analyses': { 'fit': { 'solver': 'surrogate', 'response': '{{response}}', 'ranges': { 'x': [-6, 6], 'k': [1, 3] } } } }
            """);

        Assert.Equal(isSound, fit.Status == AnalysisStatus.Converged);
    }

    private static AnalysisResult Solve(string response, string range, string analysis) => InProcess.Run($$"""
        { 'constants': { 'limit': 3 }, 'variables': { 'x': {{InProcess.StandardNormal}} },
          'analyses': { 'fit': { 'solver': 'surrogate', 'response': '{{response}}', 'ranges': { 'x': {{range}} } }, 'a': { {{analysis}} } } }
        """).Analyses["a"];
}
