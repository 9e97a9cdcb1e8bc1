using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using IDistribution = ReliabilityFramework.Sdk.IDistribution;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>What AFRL-RQ-WP-TR-2013-0132 derives from its fits, in sections 4.2 and 5.2 to 6.3. Its figures were recomputed apart from this code.</summary>
public sealed class HandbookFitTests
{
    private const string Line = "'method': 'least-squares'";
    private const string Survivor = "'censored': [0, 0, 0, 0, 0, 0, 1]";

    private static readonly double[] Lives = [1.9, 2.5, 3.1, 3.7, 4.3, 4.8, 5];
    private static readonly double[] Strengths = Read("uts", "uts_ksi");
    private static readonly double[] Table5 = Read("titanium-final", "flight_hours");

    /// <summary>The handbook's tables 7 and 9 have 1224.4 and 1224 for two of these times.</summary>
    private static readonly double[] Table7 = [.. Table5.Select((hours, row) => hours == 1424.4 || row == Array.IndexOf(Table5, 1424) ? hours - 200 : hours)];

    [Fact]
    public void The_strengths_give_the_risk_at_65_ksi()
    {
        Near.Relative(4.73553e-4, InProcess.Create<IDistribution>("{ 'distribution': 'normal', 'mean': 71, 'std': 1.815 }").Cdf(65), 1e-4);
        Near.Relative(Normal.CDF(71, 1.81497, 65), Fitted("normal", Strengths).Cdf(65), 1e-4);
    }

    /// <summary>In z, the band's middle is linear in the value and its squared reach is quadratic, so three points of the plot fix it everywhere.</summary>
    [Fact]
    public void The_strengths_have_the_band_at_66_ksi()
    {
        var rows = Fit("normal", Strengths).Tables["plot"].Rows.Skip(Strengths.Length).Where((_, row) => row % 20 == 0).ToList();
        var band = rows.ConvertAll(row => (Low: Normal.InvCDF(0, 1, row[3]), High: Normal.InvCDF(0, 1, row[4])));
        var middle = Interpolate.Polynomial(rows.Select(row => row[0]), band.Select(z => (z.High + z.Low) / 2)).Interpolate(66);
        var reach = Math.Sqrt(Interpolate.Polynomial(rows.Select(row => row[0]), band.Select(z => Math.Pow((z.High - z.Low) / 2, 2))).Interpolate(66));

        Near.Relative(-3.49961, middle - reach, 1e-4);
        Near.Relative(-2.01003, middle + reach, 1e-4);
    }

    /// <summary>The basis is mean − k s, with the sample deviation s = 1.84226. Over all samples, that lies below the 10 % point 19 times in 20.</summary>
    [Fact]
    public void The_strengths_basis_value_rests_on_the_sample_deviation()
    {
        var k = (71 - Fit("normal", Strengths).Values["basisB"]) / 1.84226;
        var confidence = Integrate.GaussLegendre(
            chi => ChiSquared.PDF(33, chi) * Normal.CDF(0, 1, Math.Sqrt(34) * (k * Math.Sqrt(chi / 33) - Normal.InvCDF(0, 1, 0.9))), 0, 150, 128);
        Near.Relative(0.95, confidence, 1e-5);
    }

    [Theory]
    [InlineData(Line, 3.74535, 1453.00)]
    [InlineData("'method': 'likelihood'", 3.15155, 1458.76)]
    public void The_misprinted_cracking_times_have_their_own_fits(string method, double shape, double scale)
    {
        var values = Fit("weibull", Table7, method).Values;
        Near.Relative(shape, values["shape"], 1e-4);
        Near.Relative(scale, values["scale"], 1e-4);
    }

    /// <summary>The handbook's A² is at rounded parameters and a fit's at its own, so the formula below links the two.</summary>
    [Theory]
    [InlineData(false, "likelihood", 3.16, 1468, 1.46256)]
    [InlineData(false, "least-squares", 3.75, 1453, 1.36255)]
    [InlineData(true, "likelihood", 3.16, 1468, 1.7224)]
    [InlineData(true, "least-squares", 3.75, 1453, 1.6922)]
    public void The_Anderson_Darling_statistic_is_the_handbooks(bool isMisprinted, string method, double shape, double scale, double statistic)
    {
        var times = isMisprinted ? Table7 : Table5;
        var values = Fit("weibull", times, $"'method': '{method}'").Values;

        Near.Relative(statistic, AndersonDarling(times, shape, scale), 1e-4);
        Near.Relative(AndersonDarling(times, values["shape"], values["scale"]), values["A2"], 1e-9);
    }

    [Fact]
    public void A_run_outs_life_is_the_quantile_at_its_rank() =>
        Near.Relative(5.69204, Fitted("weibull", Lives, $"{Survivor}, {Line}").LowerQuantile(6.7 / 7.4), 1e-4);

    [Fact]
    public void The_handbooks_likelihood_fit_counts_the_run_out_as_a_failure()
    {
        var values = Fit("weibull", Lives).Values;
        Near.Relative(3.90118, values["shape"], 1e-4);
        Near.Relative(4.01066, values["scale"], 1e-4);
    }

    [Theory]
    [InlineData(1, 5.14642e-4, 0.465685)]
    [InlineData(4, 0.304634, 0.879473)]
    public void The_lives_have_both_sides_of_the_band(double life, double lower, double upper)
    {
        var curve = Fit("weibull", Lives, $"{Survivor}, {Line}").Tables["plot"].Rows.Skip(6).ToList();
        double Side(int column) => Interpolate.CubicSpline(curve.Select(row => Math.Log(row[0])), curve.Select(row => Math.Log(row[column])))
            .Interpolate(Math.Log(life));

        Near.Relative(lower, Math.Exp(Side(3)), 1e-3);
        Near.Relative(upper, Math.Exp(Side(4)), 1e-3);
    }

    [Theory]
    [InlineData(9663, 2.5, 10890.8)]
    [InlineData(9663, 3, 10821.1)]
    [InlineData(128, 24, 130.932)]
    public void A_mean_and_a_shape_give_the_scale(double mean, double shape, double scale) =>
        Near.Relative(scale, Fit("weibull", [mean], $"'method': 'mean-life', 'shape': {Text([shape])}").Values["scale"], 1e-4);

    [Fact]
    public void A_strength_with_the_wings_scatter_has_the_shape_24()
    {
        var strength = InProcess.Create<IDistribution>("{ 'distribution': 'weibull', 'mean': 128, 'cov': 0.0519249 }");
        Assert.All([1, 1e-6], hazard => Near.Relative(130.932 * Math.Pow(hazard, 1 / 24.0), strength.UpperQuantile(Math.Exp(-hazard)), 1e-5));
    }

    [Fact]
    public void The_toughnesses_lie_straightest_on_lognormal_paper() =>
        Near.Relative(0.943819, Fit("lognormal", Read("toughness", "kic_ksi_sqrt_in"), Line).Values["r2"], 1e-4);

    /// <summary>Each value's own share of the sum: A² = −n − Σ ((2i − 1) ln F + (2n + 1 − 2i) ln(1 − F)) / n.</summary>
    private static double AndersonDarling(double[] times, double shape, double scale)
    {
        var n = times.Length;
        var probabilities = times.Order().Select(time => Weibull.CDF(shape, scale, time));
        return -n - probabilities.Select((p, i) => (2 * i + 1) * Math.Log(p) + (2 * n - 1 - 2 * i) * Math.Log(1 - p)).Sum() / n;
    }

    private static AnalysisResult Fit(string family, double[] data, string options = "") =>
        InProcess.Solve($"{{ 'analyses': {{ 'a': {{ 'solver': 'fit', 'family': '{family}', 'data': [{Text(data)}], 'repeats': 100, {options} }} }} }}");

    private static IDistribution Fitted(string family, double[] data, string options = "") =>
        InProcess.Create<IDistribution>($"{{ 'distribution': 'fitted', 'family': '{family}', 'data': [{Text(data)}], {options} }}");

    private static string Text(double[] values) => string.Join(',', values.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    private static double[] Read(string name, string heading)
    {
        var lines = File.ReadAllLines(Path.Combine(Places.Repository, "tests/ReliabilityFramework.Tests/Plugins/Fleet/reference", $"{name}.csv"));
        var column = Array.IndexOf(lines[0].Split(','), heading);
        return [.. lines.Skip(1).Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture))];
    }
}
