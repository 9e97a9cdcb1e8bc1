using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>What the certification solvers refuse, and what they conclude.</summary>
public sealed class FlightRiskTests
{
    private const string Moisture = "'moisture': { 'ages': [0, 1000], 'thicknesses': [0.3], 'fractions': [[0, 1]] },";
    private const string Climate = "'temperatures': [70], 'times': [1],";
    private const string Wet = "'temperatures': [70], 'wet': [0.8],";
    private const string Place = "'margins': { 'm': 1 }";

    [Theory]
    [InlineData("'damage': { 'hail': 1e-6 },", "'factors': { 'hail': 0.5 },", Place, "give 'ages'")]
    [InlineData(Moisture + Climate, Wet, $"'thickness': 0.3, {Place}", "give 'ages'")]
    [InlineData(Climate, Wet, Place, "'wet' needs the airframe's 'moisture'")]
    [InlineData($"{Moisture} 'ages': [500],", "", $"'thickness': 0.3, {Place}", "no mode has 'wet'")]
    [InlineData(Climate, "", Place, "no mode depends on temperature")]
    [InlineData(Climate, "'temperatures': [70],", Place, "need 'dry', 'wet' or 'thermal'")]
    [InlineData("", "", "'margins': {}", "the location 'p' needs a margin")]
    [InlineData("'event': '1 < 2',", "", Place, "takes no 'event'")]
    [InlineData("'cutoff': 0.3,", "", Place, "'cutoff' truncates the load at 0.9 g")]
    [InlineData("'cutoff': 1, 'gust': { 'probability': 0.1, 'lower': 2.5, 'upper': 2.5 },", "", Place, "'cutoff' truncates the load at 3 g")]
    public void An_input_that_would_be_lost_is_a_located_error(string keys, string ofMode, string ofLocation, string message) => Assert.Contains(
        Mistakes(Airframe(keys, ofMode, ofLocation)),
        mistake => mistake.StartsWith("problem.json:", StringComparison.Ordinal) && mistake.Contains(message, StringComparison.Ordinal));

    [Fact]
    public void A_mode_that_no_location_has_is_an_error()
    {
        const string Spare = "'modes': { 'shear': { 'allowable': 1, 'strength': { 'distribution': 'normal', 'mean': 2, 'std': 1 } },";
        var mistake = Assert.Single(Mistakes(Airframe("").Replace("'modes': {", Spare, StringComparison.Ordinal)));
        Assert.Contains("no location has a margin for the mode 'shear'", mistake, StringComparison.Ordinal);
    }

    /// <summary>The stress is uniform from 1000 to 3000, and the strength from 2900 to 4900: a risk of 100² / 2 / 2000² = 0.00125.</summary>
    [Theory]
    [InlineData("'targetRisk': 0.002,", "within", 0.625)]
    [InlineData("'targetRisk': 0.001,", "ABOVE", 1.25)]
    [InlineData("'targetRisk': 0.002, 'hoursPerFlight': 2, 'fleetHours': 4000,", "ABOVE", 2.5)]
    public void The_conclusion_is_the_verdict_against_the_strictest_target(string keys, string verdict, double ratio)
    {
        var result = Solve(Airframe(keys));
        Near.Relative(ratio, result.Values["overTarget"], 1e-3);
        Assert.Contains(verdict, result.Conclusion, StringComparison.Ordinal);
        Assert.DoesNotContain(result.Notes, note => note.Contains("target", StringComparison.Ordinal));
    }

    [Fact]
    public void No_risk_is_a_zero_without_a_sign() => Assert.Equal(
        "0", Solve(Airframe("", "", "'margins': { 'm': 9 }")).Probability?.ToString(System.Globalization.CultureInfo.InvariantCulture));

    /// <summary>Damage does no harm, and is found at the next inspection. After k of them, the panel has been repaired with 1 − exp(−λ k Δ).</summary>
    [Fact]
    public void Repairs_at_one_inspection_count_once()
    {
        var (sound, repaired) = (Normal.CDF(0, 1, -(5 - 2) / 0.8), Normal.CDF(0, 1, -(4 - 2) / 0.8));
        var risk = Enumerable.Range(0, 4).Average(k => sound + (repaired - sound) * (1 - Math.Exp(-0.002 * k * 1000)));
        Near.Relative(risk, Lives("'samples': 300000").Probability, 0.02);
    }

    [Fact]
    public void A_risk_that_has_not_converged_gets_no_verdict() =>
        Assert.Null(Lives("'samples': 5, 'targetRisk': 0.5").Conclusion);

    [Fact]
    public void A_target_within_the_interval_gets_no_verdict()
    {
        var target = 0.999 * Lives("'samples': 5000").Interval?.Upper;
        Assert.Contains("too close", Lives(FormattableString.Invariant($"'samples': 5000, 'targetRisk': {target}")).Conclusion, StringComparison.Ordinal);
    }

    private static AnalysisResult Lives(string keys) => Solve($$"""
        { 'constants': { 'size': 0 }, 'analyses': { 'a': { 'solver': 'damage-lives', 'area': 1, 'life': 4000, 'size': 'size', 'repaired': 0.8, {{keys}},
          'load': { 'distribution': 'normal', 'mean': 2, 'std': 0.8 },
          'damage': [{ 'rate': 0.002, 'scale': 1, 'strength': '5', 'inspections': [{ 'interval': 1000, 'pod': '1' }] }] } } }
        """);

    private static string Airframe(string keys, string ofMode = "", string ofLocation = Place) => $$"""
        { 'analyses': { 'a': { 'solver': 'composite-airframe', {{keys}} 'load': { 'distribution': 'uniform', 'lower': 1, 'upper': 3 }, 'limitLoad': 3,
          'locations': { 'p': { 'area': 1, {{ofLocation}} } },
          'modes': { 'm': { {{ofMode}} 'allowable': 9000, 'strength': { 'distribution': 'uniform', 'lower': 2900, 'upper': 4900 } } } } } }
        """;
}
