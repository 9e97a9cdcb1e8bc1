using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>Expected values are closed forms, or quadratures made apart from this code.</summary>
public sealed class RiskTests
{
    /// <summary>A customer's model, whose life is Weibull with the shape 2.5 and the scale 1000, and whose size is √(time / life).</summary>
    private const string Wear = "{ 'type': 'acme-wear', 'rate': '1 / sqrt(life)', 'limit': 1 }";
    private const string Life = "'life': { 'distribution': 'weibull', 'shape': 2.5, 'scale': 1000 }";
    private const string Certain = "'pod': { 'type': 'table', 'sizes': [1e-9, 1], 'probabilities': [1, 1] }";

    [Theory]
    [InlineData(500)]
    [InlineData(0.5)]
    public void A_customers_model_gets_the_hazard_and_the_equivalent_Weibull_of_its_life(double until)
    {
        var result = Solve(Wear, $"'solver': 'risk-over-time', 'until': {until}, 'flightLength': 0.001");

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(Cdf(until), result.Probability, 0.01);
        Near.Relative(0.0008838834765 * Math.Pow(until / 500, 1.5), result.Tables["risk"].Rows[^1][2], 0.05);
        Near.Relative(2.5, result.Values["weibullShape"], 0.01);
        Near.Relative(1000, result.Values["weibullScale"], 0.05);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(8, 3)]
    [InlineData(30, 4)]
    public void Both_of_two_regions_of_failure_are_found(int count, int seed)
    {
        string Half(int first) => $"({string.Join('+', Enumerable.Range(first, count / 2).Select(i => $"x{i}"))}) / sqrt({count / 2})";
        var result = InProcess.Solve($$"""
            { 'variables': { {{string.Join(',', Enumerable.Range(0, count).Select(i => $"'x{i}': {InProcess.StandardNormal}"))}} },
              'models': { 'm': { 'type': 'acme-wear', 'rate': 'exp(0.1 * (max({{Half(0)}}, {{Half(count / 2)}}) - 6))', 'limit': 1 } },
              'analyses': { 'a': { 'solver': 'risk-over-time', 'response': 'm.life', 'until': 1, 'samples': 60000, 'seed': {{seed}} } } }
            """);
        Near.Relative(2 * Normal.CDF(0, 1, -6), result.Probability, 0.06);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(0.02, -5)]
    [InlineData(0.003, -4.7)]
    [InlineData(0.02, 3)]
    public void Lives_with_little_scatter_get_steps_that_are_short_enough(double sigma, double z)
    {
        var result = InProcess.Solve($$"""
            { 'variables': { 'life': { 'distribution': 'lognormal', 'mu': 0, 'sigma': {{sigma}} } }, 'models': { 'm': {{Wear}} },
              'analyses': { 'a': { 'solver': 'risk-over-time', 'response': 'm.life', 'until': 'exp({{sigma}} * {{z}})', 'flightLength': 1e-6 } } }
            """);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(1e-6 * Normal.PDF(0, 1, z) / Normal.CDF(0, 1, -z) / sigma / Math.Exp(sigma * z), result.Values["sfpof"], 0.06);
    }

    [Fact]
    public void A_tail_number_stays_text() =>
        Assert.Equal(
            ["88-0412"],
            Solve(Wear, "'solver': 'fleet-forecast', 'ages': [100], 'usage': [10], 'tails': ['88-0412'], 'samples': 2048").Tables["aircraft"].Labels);

    [Fact]
    [Trait("Category", "Slow")]
    public void The_inspection_sample_has_its_four_references_on_any_number_of_threads()
    {
        using var scratch = new Scratch().Sample("inspection").Edit("problem.json", "\"failure\": 100", "\"failure\": 1");
        var results = scratch.Run().Analyses;

        Assert.All(
            [("uninspected", 0.2261987632), ("retire", 0.04339837111), ("replace", 0.0437344904), ("noFind", 0.04622754929)],
            reference => Near.Relative(reference.Item2, results[reference.Item1].Probability, 0.002));
        Assert.Equal(0, results["cheapest"].Values["inspections"]);
        var once = scratch.Edit("problem.json", "[60000, 120000]", "[90000]").Run(threads: 1).Analyses;
        Near.Relative(0.1237549615, once["retire"].Probability, 0.002);
        Assert.Equal(results["uninspected"].Probability, once["uninspected"].Probability);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_single_flight_sample_has_both_forms_and_the_share_found()
    {
        using var scratch = new Scratch().Sample("single-flight-risk");
        var results = scratch.Run().Analyses;

        Near.Relative(1.601e-5, results["uninspected"].Values["sfpof"], 0.01);
        Near.Relative(1.274e-4, results["uninspected"].Values["lincolnSfpof"], 0.01);
        Near.Relative(1.181e-7, results["inspected"].Values["sfpof"], 0.01);
        Near.Relative(0.2731, results["inspected"].Tables["inspections"].Rows[0][2], 0.01);
        Assert.Equal(4, results["uninspected"].Values["riskIndex"]);
    }

    [Theory]
    [InlineData("'lognormal', 'a50': '0.0254 * exp(-4.73)', 'sigma': 0.98", 0.00127, 0.9616081802)]
    [InlineData("'lognormal', 'a50': '0.0254 * exp(-3.75)', 'sigma': 0.7", 0.00127, 0.8593771781)]
    [InlineData("'lognormal', 'a50': 0.001656569958, 'sigma': 0.45", 0.00127, 0.2774223263)]
    [InlineData("'lognormal', 'a50': 0.0002241923644, 'sigma': 0.98", 0.0007871548487, 0.9)]
    [InlineData("'log-logistic', 'a50': 0.002, 'sigma': 0.5", 0.003, 0.8131887822)]
    [InlineData("'table', 'sizes': [1, 100], 'probabilities': [0.2, 0.8]", 10, 0.5)]
    [InlineData("'table', 'sizes': [1, 100], 'probabilities': [0.2, 0.8]", 1e9, 0.8)]
    public void A_POD_curve_has_its_formula(string curve, double size, double expected) =>
        Near.Relative(expected, InProcess.Create<IDetection>($"{{ 'type': {curve} }}").Probability(size), 1e-8);

    /// <summary>
    /// Of all parts, 0.1995068 are rightly rejected and 0.0373760 wrongly. The rest of the 0.2495917 that are too large are wrongly accepted.
    /// </summary>
    [Theory]
    [InlineData("null", 0.1995068318 + 0.03737602993)]
    [InlineData("0.0015", 0.1995068318 / (0.1995068318 + 0.05008486583))]
    public void A_sizing_error_rejects_some_small_cracks_and_passes_some_large(string least, double expected)
    {
        var result = InProcess.Solve($$"""
            { 'variables': { 'a': { 'distribution': 'lognormal', 'mu': 'log(0.001)', 'sigma': 0.6, 'truncate': [{{least}}, null] } },
              'models': { 'p': { 'type': 'part', 'damage': { 'type': 'acme-wear', 'rate': 'a', 'limit': 1 }, 'inspections': [{ 'times': [1],
                'pod': { 'type': 'lognormal', 'a50': 0.001, 'sigma': 0.5 }, 'rejectionSize': 0.0015, 'sizingStd': 0.0003 }] } },
              'analyses': { 'a': { 'solver': 'risk-over-time', 'response': 'p.life', 'until': 1e5, 'samples': 50000 } } }
            """);
        Near.Relative(expected, result.Tables["inspections"].Rows[0][2], 0.002);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_missed_or_randomly_timed_inspection_saves_only_the_parts_that_it_reaches()
    {
        var result = Solve(
            $"{{ 'type': 'part', 'damage': {Wear}, 'inspections': [{{ 'times': ['when'], {Certain}, 'made': 0.8 }}] }}",
            "'solver': 'risk-over-time', 'until': 500",
            ", 'when': { 'distribution': 'normal', 'mean': 250, 'std': 40 }");
        var before = MathNet.Numerics.Integrate.OnClosedInterval(time => Normal.PDF(250, 40, time) * Cdf(time), 0, 500);
        Near.Relative(0.8 * before + 0.2 * Cdf(500), result.Probability, 0.01);
    }

    /// <summary>An inspection that rejects every part renews it, so the hazard starts again at each.</summary>
    [Fact]
    public void A_schedule_inspects_as_late_as_the_limit_allows()
    {
        var result = Solve(
            $"{{ 'type': 'part', 'damage': {Wear}, 'inspections': [{{ {Certain} }}] }}",
            "'solver': 'inspection-schedule', 'until': 100, 'limit': 1.5e-5, 'finds': 'replace'");
        var interval = 1000 * Math.Pow(0.9 * 1.5e-5 / 2.5e-3, 1 / 1.5);

        Assert.Equal((AnalysisStatus.Converged, 3), (result.Status, result.Values["inspections"]));
        Assert.All(result.Tables["inspections"].Rows, row => Near.Relative(row[0] * interval, row[1], 0.04));
    }

    [Fact]
    public void The_cheapest_schedule_of_renewals_is_even()
    {
        var result = Solve(
            $"{{ 'type': 'part', 'damage': {Wear}, 'inspections': [{{ {Certain} }}] }}",
            "'solver': 'inspection-schedule', 'until': 100, 'finds': 'replace', 'steps': 20, 'costs': { 'inspection': 1, 'repair': 1, 'failure': 6000 }");
        var (cost, count) = Enumerable.Range(0, 10).Min(n => (2.0 * n + 6000 * (n + 1) * Cdf(100.0 / (n + 1)), n));

        Assert.Equal(count, result.Values["inspections"]);
        Near.Relative(cost, result.Values["cost"], 0.01);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_limit_that_no_inspection_can_hold_is_said()
    {
        var result = Solve(
            $"{{ 'type': 'part', 'damage': {Wear}, 'inspections': [{{ {Certain}, 'made': 0 }}] }}",
            "'solver': 'inspection-schedule', 'until': 100, 'limit': 1e-5, 'maxInspections': 2");
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains("No schedule was found", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_failed_evaluation_counts_as_a_failure_and_spoils_the_claim()
    {
        var result =
            Solve(Wear.Replace("sqrt(life)", "sqrt(life) + 0 * sqrt(1500 - life)", StringComparison.Ordinal), "'solver': 'risk-over-time', 'until': 500");
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Near.Relative(Cdf(500) + 1 - Cdf(1500), result.Probability, 0.01);
        Near.Relative(Cdf(500), result.FailedBounds?.Lower, 0.01);
    }

    [Theory]
    [InlineData($"'times': [200, 100], {Certain}", "'times' must rise")]
    [InlineData("'times': [100], 'pod': { 'type': 'table', 'sizes': [1, 2], 'probabilities': [0.5, 1.2] }", "at most 1")]
    [InlineData($"'times': ['life / 2'], {Certain}", "random times")]
    public void A_wrong_inspection_is_a_located_mistake(string inspection, string message) => Assert.Matches(
        $@"problem.json:\d+:\d+.*{message}",
        Assert.Throws<InvalidDataException>(() => Solve(
            $"{{ 'type': 'part', 'damage': {Wear}, 'inspections': [{{ {inspection} }}] }}", "'solver': 'risk-over-time', 'until': 500, 'finds': 'replace'"))
                .Message);

    [Fact]
    public void The_fleet_sample_has_the_handbooks_forecasts()
    {
        using var scratch = new Scratch().Sample("fleet-forecast");
        var results = scratch.Run().Analyses;

        Near.Relative(2 * 1.31684, results["trunnions"].Values["expectedSoFar"], 1e-4);
        Near.Relative(33.9301 / 2 * Math.Pow(2606.56 / 2605, 2), results["trunnions"].Values["unacceptableFrom"], 1e-4);
        Assert.Equal("18", results["trunnions"].Tables["aircraft"].Labels?[0]);
        Near.Relative(0.114729, results["nextYear"].Values["expectedSoFar"], 1e-4);
        Near.Relative(0.145367, results["nextYear"].Tables["periods"].Rows[0][3], 1e-4);
        Near.Relative(1.09458, results["nextYear"].Tables["periods"].Rows[11][3], 1e-4);
        Near.Relative(0.9912, results["nextYear"].Values["newFailures"], 1e-4);
    }

    [Theory]
    [InlineData(2.5, 1289.0)]
    [InlineData(2.75, 1560.42)]
    [InlineData(3, 1827.81)]
    public void The_lugs_have_the_handbooks_rework_limits(double shape, double expected) => Near.Relative(expected, InProcess.Solve($$"""
        { 'analyses': { 'a': { 'solver': 'fleet-forecast', 'ages': [0], 'usage': [100], 'details': 104,
          'life': { 'distribution': 'fitted', 'family': 'weibull', 'data': [9663], 'method': 'mean-life', 'shape': {{shape}} } } } }
        """).Values["reworkLimit"], 1e-4);

    [Fact]
    [Trait("Category", "Slow")]
    public void A_forecast_may_rest_on_a_damage_model() => Near.Relative(
        (Cdf(220) - Cdf(100)) / (1 - Cdf(100)) + (Cdf(420) - Cdf(300)) / (1 - Cdf(300)),
        Solve(Wear, "'solver': 'fleet-forecast', 'ages': [100, 300], 'usage': [10]").Values["newFailures"],
        0.01);

    private static double Cdf(double time) => -MathNet.Numerics.SpecialFunctions.Expm1(-Math.Pow(time / 1000, 2.5));

    private static AnalysisResult Solve(string model, string options, string variables = "") =>
        InProcess.Solve(
            $"{{ 'variables': {{ {Life}{variables} }}, 'models': {{ 'm': {model} }}, 'analyses': {{ 'a': {{ 'response': 'm.life', {options} }} }} }}");
}
