namespace ReliabilityFramework.Tests.Engine;

/// <summary>An expression that is allowed, but plainly not meant, gets a warning. Its sound twin gets none.</summary>
public sealed class ExpressionTrapTests
{
    private readonly Journal journal = new();

    [Theory]
    [InlineData("ksi", "load > other", "'load' is in MPa and 'other' in ksi")]
    [InlineData("GPa", "max(0, 5 - other) + load > 1", "'other' is in GPa and 'load' in MPa")]
    [InlineData("ksi", "load > 6.895 * other", "^$")]
    [InlineData("N/mm²", "load > other", "^$")]
    [InlineData("megapascals", "load > other", "^$")]
    [InlineData("deg", "load * sin(other) > 1", "'sin' takes radians")]
    [InlineData("deg", "load * sin(other * pi / 180) > 1", "^$")]
    [InlineData("rad", "load * cos(other) * cos(45) > 1", "'cos' takes radians")]
    [InlineData("rad", "load * cos(other) * tan(sweep) > 1", "'tan' takes radians")]
    [InlineData("rad", "load * cos(other) * cos(0) * sin(2) > 1", "^$")]
    public void A_missing_conversion_is_named(string unit, string condition, string warning)
    {
        using var study = journal.Open($$"""
            { 'constants': { 'sweep': 30 },
              'variables': { 'load': { 'distribution': 'normal', 'mean': 100, 'std': 10, 'unit': 'MPa' },
                             'other': { 'distribution': 'normal', 'mean': 20, 'std': 1, 'unit': '{{unit}}' } },
              'analyses': { 'a': { 'event': '{{condition}}' } } }
            """);

        Assert.Matches(warning, string.Concat(study.Diagnostics));
    }

    [Theory]
    [InlineData("correlated", "'correlated', which is correlated with the prior 'a'")]
    [InlineData("ofPrior", "beside the prior 'a'")]
    [InlineData("ofPosterior", "^$")]
    [InlineData("apart", "^$")]
    public void A_variable_that_does_not_follow_an_update_is_named(string other, string warning)
    {
        using var study = journal.Open($$"""
            { 'variables': { 'a': NORMAL, 'correlated': NORMAL, 'apart': NORMAL,
                             'ofPrior': { 'distribution': 'normal', 'mean': 'a', 'std': 0.1 },
                             'ofPosterior': { 'distribution': 'normal', 'mean': 'post.a', 'std': 0.1 } },
              'correlations': [['a', 'correlated', 0.9]],
              'models': { 'data': { 'type': 'likelihood', 'of': { 'distribution': 'normal', 'mean': 'a', 'std': 1 }, 'measured': [2] } },
              'analyses': { 'post': { 'solver': 'bayes', 'response': 'data.log' },
                            'risk': { 'solver': 'monte-carlo', 'event': 'post.a + {{other}} > 3' } } }
            """);

        Assert.Matches(warning, string.Concat(study.Diagnostics));
    }
}
