using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>The cases of DOT/FAA/AR-99/2 and AR-00/74. Where they print no figure, it was worked independently from their equations.</summary>
public sealed class CertificationTests
{
    private const string Gust = "'gust': { 'probability': 0.1, 'lower': 0.1, 'upper': 0.3 },";
    private const string Defects = "'defects': { 'a': 0.005, 'b': 0.005, 'c': 0.005, 'd': 0.005, 'e': 0.005 },";
    private const string Factors = "'a': 0.89, 'b': 0.92, 'c': 0.65, 'd': 0.75, 'e': 0.97,";
    private const string Wet = "'temperatures': [70, 180], 'dry': [1, 1], 'wet': [1, 0.78],";
    private const string Climate = """
        'moisture': { 'ages': [0], 'thicknesses': [0.3], 'fractions': [[0.593]] }, 'temperatures': [180, 170, 160, 150, 140, 135, 132, 124, 111, 98, 85, 72, 0],
        'times': [456.2, 846.5, 189.1, 108.1, 171.1, 1072.2, 1933.3, 6043.47, 3120.95, 221.15, 221.15, 221.15, 15395.63],
        """;

    [Fact]
    public void The_Lear_Fans_exceedances_give_the_published_lognormal()
    {
        var levels = Enumerable.Range(0, 19).Select(level => $"{115 + 10 * level}e-2");
        var load = Create<ReliabilityFramework.Sdk.IDistribution>($$"""
            { 'distribution': 'exceedance-fit', 'levels': [{{string.Join(',', levels)}}], 'counts':
              [5626.69, 3515.89, 2126.35, 1237.13, 696.11, 379.17, 199.23, 88.9, 38.38, 18.94, 11.16, 7.27, 4.7, 3.39, 2.39, 1.63, 1.22, 0.87, 0.65] }
            """);
        var mu = Math.Log(load.LowerQuantile(0.5) - 1);
        Near.Absolute(-1.0664, mu, 5e-4);
        Near.Absolute(0.5368, Math.Log(load.LowerQuantile(Normal.CDF(0, 1, 1)) - 1) - mu, 5e-4);
    }

    [Fact]
    public void A_gust_and_a_defect_give_the_reports_worked_example()
    {
        var result = Solve("""
            { 'analyses': { 'a': { 'solver': 'composite-airframe', 'load': { 'distribution': 'normal', 'mean': 2, 'std': 0.5 }, 'limitLoad': 3,
              'gust': { 'probability': 0.5, 'lower': 0.2, 'upper': 0.2 }, 'defects': { 'void': 1 }, 'locations': { 'p': { 'area': 1, 'margins': { 'm': 1 } } },
              'modes': { 'm': { 'allowable': 9000, 'strength': { 'distribution': 'normal', 'mean': 4000, 'std': 1000 }, 'factors': { 'void': 0.8 } } } } } }
            """);
        Near.Absolute(0.094483, result.Probability, 1e-6);
    }

    [Theory]
    [InlineData("", "", "", 1.60617e-5)]
    [InlineData(Gust, "", "", 1.66192e-5)]
    [InlineData(Defects, Factors, "", 1.60619e-5)]
    [InlineData(Climate, "", Wet, 4.91137e-5)]
    [InlineData(Gust + Defects + Climate, Factors, Wet, 5.08537e-5)]
    public void Each_effect_raises_the_wings_risk(string effects, string factors, string ofMode, double risk) => Near.Relative(risk, Wing(
        ("'limitLoad'", $"{effects} 'limitLoad'"), ("'factors': {", $"{ofMode} 'factors': {{ {factors}"), ("'area'", "'thickness': 0.3, 'area'")), 1e-3);

    [Theory]
    [InlineData("'cutoff': 1.5,", "", 2.677e-4)]
    [InlineData("'limitLoad': 3.5", "'limitLoad': 2", 3.7296e-4)]
    [InlineData("'limitLoad': 3.5", "'limitLoad': 5", 1.45e-6)]
    [InlineData("-0.35", "-0.1", 4.9722e-5)]
    public void The_wings_risk_follows_its_loads(string before, string after, double risk) => Near.Relative(risk, Wing((before, after)), 1e-3);

    [Theory]
    [InlineData("'mu': -0.35", "'mu': -0.351", "'mu': -0.349", 4.858)]
    [InlineData("'sigma': 0.6", "'sigma': 0.599", "'sigma': 0.601", 12.48)]
    [InlineData("'location': 1", "'location': 0.999", "'location': 1.001", 1.450)]
    [InlineData("'maintenance': 0.5", "'maintenance': 0.499", "'maintenance': 0.501", -53.75)]
    public void The_risk_is_smooth_enough_for_its_sensitivities(string value, string below, string above, double slope) =>
        Near.Relative(slope, Math.Log(Wing((value, above)) / Wing((value, below))) / 0.002, 0.01);

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(100, 1.100e-6)]
    [InlineData(1000, 3.674e-6)]
    [InlineData(20_000, 3.535e-5)]
    public void Inspections_hold_down_a_panels_risk(int interval, double risk)
    {
        using var scratch = new Scratch().Sample("composite-inspection");
        var exit = scratch.Relia("run", ".", "--json", "--analysis", "lives", "--set", $"hoursBetween={interval}");
        Assert.Equal(0, exit.Code);
        Near.Relative(risk, exit["analyses/lives/probability"], 0.02);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_Aerospatiale_interval_agrees_with_quadrature()
    {
        using var scratch = new Scratch().Sample("composite-inspection");
        var exit = scratch.Relia("run", ".", "--json", "--analysis", "aerospatiale");

        var pod = Interpolate.Linear([0, 10, 20, 30, 40, 50, 60], [0, 0.008, 0.223, 0.78, 0.914, 0.979, 1]);
        var missed = Integrate.GaussLegendre(
            hole => Math.Exp(-hole / 27) / 27 * (1 - pod.Interpolate(hole)) * (1 - LogNormal.CDF(-1.06645, 0.53677, 5.63 / Math.Sqrt(1 + hole / 50) - 1)), 0,
                60, 256);
        Assert.Equal(0, exit.Code);
        Near.Relative(1e-9 / (0.81e-3 * 0.2 / 2 * missed), exit["analyses/aerospatiale/values/hoursBetween"], 0.08);
    }

    private static double Wing(params (string Before, string After)[] changes)
    {
        var sample = File.ReadAllText(Path.Combine(Places.Repository, "samples", "composite-wing", "problem.json")).Replace('"', '\'');
        return Solve(changes.Aggregate(sample, (text, change) => text.Replace(change.Before, change.After, StringComparison.Ordinal)))
            .Probability ?? double.NaN;
    }
}
