namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>The forecasts of AFRL-RQ-WP-TR-2013-0132, sections 5.2.2 and 5.3.2, recomputed apart from this code.</summary>
public sealed class HandbookForecastTests
{
    /// <summary>The handbook goes on with this scale, where its equation gives 2606.6.</summary>
    private const string Trunnion = "'life': { 'distribution': 'weibull', 'shape': 2, 'scale': 2605 }";

    [Theory]
    [InlineData(1, 1.31836)]
    [InlineData(2, 2.63672)]
    public void The_trunnions_have_the_expected_failures(int details, double expected)
    {
        var file = Path.Combine(Places.Repository, "samples/fleet-forecast/trunnion.csv").Replace('\\', '/');
        var result = Forecast($"{Trunnion}, 'ages': {{ 'file': '{file}', 'column': 'landings' }}, 'details': {details}");
        Near.Relative(expected, result.Values["expectedSoFar"], 1e-4);
    }

    /// <summary>The handbook prints 340 landings, which contradicts its equation 42: 1e-5 / 2.95e-7 is 34.</summary>
    [Fact]
    public void A_trunnions_risk_rises_in_step_with_its_landings()
    {
        var result = Forecast($"{Trunnion}, 'ages': [100]");
        Near.Relative(2.94723e-7, result.Tables["aircraft"].Rows[0][2] / 100, 1e-4);
        Near.Relative(33.9301, result.Values["unacceptableFrom"], 1e-4);
    }

    [Fact]
    public void The_lugs_need_half_a_repair_by_1850_hours()
    {
        const string Lug = "'life': { 'distribution': 'fitted', 'family': 'weibull', 'data': [9663], 'method': 'mean-life', 'shape': 3 }";
        Near.Relative(0.518385, Forecast($"{Lug}, 'ages': [1850], 'details': 104").Values["expectedSoFar"], 1e-4);
    }

    /// <summary>The hazard is 2.5 / 1000 · 0.5^1.5, and a flight of unit length fails with the probability 1 − exp(−hazard).</summary>
    [Fact]
    public void A_Weibull_life_has_its_hazard()
    {
        var result = Forecast("'life': { 'distribution': 'weibull', 'shape': 2.5, 'scale': 1000 }, 'ages': [500]");
        Near.Relative(0.0008838834765, -Math.Log(1 - result.Tables["aircraft"].Rows[0][2]), 1e-9);
    }

    private static AnalysisResult Forecast(string options) =>
        InProcess.Solve($"{{ 'analyses': {{ 'a': {{ 'solver': 'fleet-forecast', 'usage': [1], {options} }} }} }}");
}
