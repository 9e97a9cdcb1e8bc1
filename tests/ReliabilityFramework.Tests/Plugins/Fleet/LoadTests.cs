namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>AFRL-RQ-WP-TR-2013-0132, chapter 6, with its integrals recomputed to convergence apart from this code.</summary>
public sealed class LoadTests
{
    private const string Wing = "'levels': [60, 65, 70, 75, 80, 85, 90, 91], 'counts': [1468, 1118, 629, 265, 70, 15, 3, 2], 'flights': 880, 'tailFrom': 80";
    private const string Transition = "'tailFrom': 7, 'tailLocation': 7, 'tailShape': 1.81, 'tailScale': 0.83";
    private const string Ferry = "'tailFrom': 5.5, 'tailLocation': 5.5, 'tailShape': 1.19, 'tailScale': 1.42";
    private const string FerryRamp = "if(g < 9, exp(-(max(g - 5.5, 0) / 1.42)^1.19), if(g < 9.5, 10^(245.83 - 27.46 * g), 0))";
    private const string Lognormal = "'lognormal', 'mu': 3.545, 'sigma': 0.11";

    [Theory]
    [InlineData(Wing, 0, 6.73852, 69.4654)]
    [InlineData("'levels': [7, 7.5, 8, 8.5], 'counts': [966, 521, 245, 30.7], 'flights': 800, 'tailFrom': 7, 'tailLocation': 7", 7, 1.80524, 0.827889)]
    [InlineData(
        "'levels': [5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9], 'counts': [888, 562, 444, 355, 207, 89, 59, 29.6], 'flights': 800, 'tailFrom': 5.5, 'tailLocation': 5.5",
        5.5, 1.18972, 1.41808)]
    public void The_tail_is_fitted(string table, double location, double shape, double scale) =>
        Assert.All([3, 40], rarity => Near.Relative(scale * Math.Pow(rarity, 1 / shape), Load(table).UpperQuantile(Math.Exp(-rarity)) - location, 1e-4));

    [Fact]
    public void Counts_become_probabilities_that_are_geometric_between_the_levels()
    {
        Near.Relative(Math.Sqrt(629 * 265) / 880, Load(Wing).Survival(72.5), 1e-12);
        Near.Relative(72.5, Load(Wing).UpperQuantile(Math.Sqrt(629 * 265) / 880), 1e-12);
        Near.Relative(Math.Exp(-629 / 880.0), Load($"{Wing}, 'counting': 'poisson'").Cdf(70), 1e-12);
    }

    /// <summary>The handbook's table 20, and its strengths for a risk of 1e-7, all by its trapezoid rule with a step of 5.</summary>
    [Theory]
    [InlineData(2, 128, 24, 2.64167e-5)]
    [InlineData(5, 128, 24, 3.37901e-6)]
    [InlineData(8, 128, 24, 4.31726e-6)]
    [InlineData(6.74, 148.843, 24, 1e-7)]
    [InlineData(6.74, 128, 33.2392, 1e-7)]
    public void The_wing_has_the_handbooks_sensitivities(double tailShape, double meanStrength, double strengthShape, double expected)
    {
        var load = InProcess.Create<IDistribution>($$"""
            { 'distribution': 'exceedance', 'levels': [65, 70, 75], 'counts': [880, 629, 265], 'flights': 880, 'tailFrom': 80, 'cap': 'Infinity',
              'tailShape': {{tailShape}}, 'tailScale': '90 / (-log(0.0034))^(1 / {{tailShape}})' }
            """);
        var strength = InProcess.Create<IDistribution>(
            $"{{ 'distribution': 'weibull', 'shape': {strengthShape}, 'scale': '{meanStrength} / gamma(1 + 1 / {strengthShape})' }}");

        // The handbook rounds the strength's scale from 130.93 to 130.9, which raises the risk by 0.6 %.
        Near.Relative(expected, Enumerable.Range(9, 22).Sum(step => 5 * strength.Density(5 * step) * load.Survival(5 * step)), 0.01);
    }

    [Theory]
    [InlineData($"{Transition}, 'cap': 10", 4.464e-5)]
    [InlineData($"{Ferry}, 'cap': 10", 4.931e-4)]
    [InlineData($"{Ferry}, 'cap': 'Infinity'", 2.705e-3)]
    public void The_cap_governs_a_ferry_flight(string load, double expected) => Near.Relative(expected, InProcess.Solve($$"""
        { 'variables': { 'Nz': { 'distribution': 'exceedance', {{load}} }, 'Kc': { 'distribution': {{Lognormal}} } },
          'analyses': { 'a': { 'solver': 'integration', 'event': '2.737 * Nz > Kc' } } }
        """).Probability, 1e-3);

    [Theory]
    [InlineData("if(g < 8.5, exp(-(max(g - 7, 0) / 0.83)^1.81), if(g < 9, 10^(232.05 - 27.45 * g), 0))", Lognormal, 2.01068e-5)]
    [InlineData(FerryRamp, Lognormal, 7.23861e-5)]
    [InlineData(FerryRamp, "'lognormal', 'mu': 3.545, 'sigma': 0.089", 4.445e-6)]
    [InlineData(FerryRamp, "'normal', 'mean': 34.8, 'std': 3.87", 3.954e-4)]
    public void Any_other_tail_is_a_formula(string exceedance, string toughness, double expected) => Near.Relative(expected, InProcess.Solve($$"""
        { 'variables': { 'Kc': { 'distribution': {{toughness}} } }, 'models': { 'g': 'Kc / 2.737' },
          'events': { 'breaks': { 'probability': '{{exceedance}}' } },
          'analyses': { 'a': { 'solver': 'integration', 'event': 'breaks' } } }
        """).Probability, 1e-3);

    [Theory]
    [InlineData("f16-wing", 3.73003e-6)]
    [InlineData("cracked-part-flight", 7.69782e-5)]
    public void A_sample_has_the_converged_value(string name, double expected)
    {
        using var scratch = new Scratch().Sample(name);
        var result = scratch.Run().Analyses["risk"];
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(expected, result.Probability, 1e-3);
    }

    [Theory]
    [InlineData("'levels': [1, 2, 3], 'counts': [0.5, 0.6, 0.1], 'tailFrom': 2", "exceedances cannot rise")]
    [InlineData("'levels': [1, 3, 2], 'counts': [0.5, 0.4, 0.1], 'tailFrom': 2", "levels must rise")]
    [InlineData("'levels': [1, 2, 3], 'counts': [0.5, 0.4, 0.1], 'tailFrom': 3", "needs two levels")]
    public void A_wrong_table_is_a_located_mistake(string table, string message) =>
        Assert.Matches($"inline:1:.*{message}", Assert.Throws<InvalidDataException>(() => Load(table)).Message);

    private static IDistribution Load(string table) => InProcess.Create<IDistribution>($"{{ 'distribution': 'exceedance', {table}, 'cap': 'Infinity' }}");
}
