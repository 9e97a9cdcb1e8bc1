using System.Globalization;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>The examples of AFRL-RQ-WP-TR-2013-0132, recomputed apart from this code to six digits. Their data are under reference/.</summary>
public sealed class FitTests
{
    private const string Lives = "'data': [50, 62, 73, 81, 89, 95, 97, 100, 110, 120]";
    private const string RunOut = "'data': [1.9, 2.5, 3.1, 3.7, 4.3, 4.8, 5], 'censored': [0, 0, 0, 0, 0, 0, 1]";
    private const string Cracked = "'data': [1424.4, 1249.7, 1116, 1158, 1301, 846.6]";
    private const string Line = "'method': 'least-squares'";
    private const string Six = "'data': [16, 34, 53, 75, 93, 120]";

    private static readonly string Final = $"'data': {Column("titanium-final", "flight_hours")}";
    private static readonly string Initial = $"'data': {Column("titanium-initial", "flight_hours")}";
    private static readonly string Toughness = $"'data': {Column("toughness", "kic_ksi_sqrt_in")}";
    private static readonly string Strength = $"'data': {Column("uts", "uts_ksi")}";

    public static TheoryData<string, string, string> Examples => new()
    {
        { "lognormal", $"{Lives}, {Line}", "mu 4.44344 sigma 0.285333 r2 0.943006" },
        { "weibull", $"{Lives}, {Line}", "shape 4.12611 scale 96.5658 r2 0.989452" },
        { "normal", Strength, "mean 71 std 1.81497 logLikelihood -68.5102" },
        { "weibull", $"{Cracked}, {Line}", "shape 5.76235 scale 1273.57" },
        { "weibull", Cracked, "shape 8.21716 scale 1256.96" },
        { "weibull", $"{Initial}, 'censored': {Codes(ofCracked: 0)}", "shape 9.09391 scale 1372.61" },
        { "weibull", $"{Initial}, 'censored': {Codes(ofCracked: -1)}", "shape 4.96669 scale 1403.17" },
        { "weibull", $"{Final}, {Line}", "shape 3.75517 scale 1463.19" },
        { "weibull", Final, "shape 3.18286 scale 1468.98 A2 1.45658" },
        { "weibull", $"{RunOut}, {Line}", "shape 2.80458 scale 4.19202" },
        { "weibull", RunOut, "shape 3.33335 scale 4.13536" },
        { "weibull", $"{RunOut}, 'method': 'weibayes', 'shape': 4", "scale 4.17879" },
        { "weibull", $"{RunOut.Replace("0,", "1,", StringComparison.Ordinal)}, 'method': 'weibayes', 'shape': 4", "scale 4.97121" },
        { "weibull", "'data': [2310], 'method': 'mean-life', 'shape': 2", "scale 2606.56" },
        { "weibull", "'data': [9663], 'method': 'mean-life', 'shape': 2.75", "scale 10859.1" },
        { "weibull", "'data': [100, 100], 'censored': [0, 1], 'method': 'first-failure', 'shape': 2", "scale 170.291" },
        { "lognormal", Toughness, "mu 3.54463 sigma 0.110277" },
        { "normal", Toughness, "mean 34.8387 std 3.86545" },
        { "normal", $"{Toughness}, {Line}", "r2 0.938979" },
        { "weibull", $"{Toughness}, {Line}", "r2 0.890387" },
        { "weibull", $"{Six}, 'method': 'life-on-rank'", "shape 1.439663 scale 76.10960" },
        { "weibull", $"{Six}, {Line}", "shape 1.426967 scale 76.34542" },

        // The total time over the failures, and then SciPy 1.10's maximum of the same likelihoods.
        { "exponential", RunOut, "mean 4.216667" },
        { "gumbel", Lives, "location 77.20757 scale 20.27338" },
        { "weibull3", Final, "shape 2.241169 location 416.9265 scale 1017.997" },
        { "lognormal", "'data': [1, 2, 2, 4], 'upper': [2, 3, 5, 6]", "mu 1.006221 sigma 0.4213432" },
    };

    [Theory]
    [MemberData(nameof(Examples))]
    public void A_fit_has_the_reference_values(string family, string options, string expected)
    {
        var values = Fit(family, $"{options}, 'repeats': 100").Values;
        Assert.All(expected.Split(' ').Chunk(2), pair => Near.Relative(double.Parse(pair[1], CultureInfo.InvariantCulture), values[pair[0]], 1e-4));
    }

    [Fact]
    public void The_bootstrap_rejects_the_Weibull_that_the_fixed_table_accepts()
    {
        var fit = Fit("weibull", Final);
        Near.Relative(0.75562, fit.Values["critical5"], 0.07);
        Near.Relative(1.03598, fit.Values["critical1"], 0.07);
        Assert.Contains("rejects", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_bands_are_the_handbooks()
    {
        var normal = Fit("normal", Strength).Tables["plot"].Rows[0];
        var z = (67 - 71) / 1.81497;
        Near.Relative(MathNet.Numerics.Distributions.Normal.CDF(0, 1, z + 1.959964 * Math.Sqrt(1 / 34.0 + z * z / 66)), normal[4], 1e-4);

        // The curve is tabulated closely enough to read the published band at 4 design lives from it.
        var curve = Fit("weibull", $"{RunOut}, {Line}").Tables["plot"].Rows.Skip(6).ToList();
        var band = MathNet.Numerics.Interpolate.CubicSpline(curve.Select(row => row[0]), curve.Select(row => row[3]));
        Near.Relative(0.304634, band.Interpolate(4), 1e-3);
        Near.Relative(5.146e-4, band.Interpolate(1), 1e-2);
    }

    /// <summary>The factors are those of MIL-HDBK-17 for the normal distribution.</summary>
    [Theory]
    [InlineData(10, 2.3546, 3.9811)]
    [InlineData(30, 1.7773, 3.0639)]
    [InlineData(100, 1.5267, 2.6840)]
    public void Normal_basis_values_have_the_tabulated_factors(int count, double b, double a)
    {
        var values = Fit("normal", $"'data': [{string.Join(',', Enumerable.Range(1, count))}], 'repeats': 100").Values;
        var (mean, std) = ((count + 1) / 2.0, Math.Sqrt(count * (count + 1) / 12.0));

        Near.Relative(b, (mean - values["basisB"]) / std, 1e-4);
        Near.Relative(a, (mean - values["basisA"]) / std, 1e-4);
        Assert.Equal(count switch { 10 => 0, 30 => 1, _ => 5 }, values.GetValueOrDefault("freeBasisB"));
    }

    [Fact]
    public void A_Weibull_basis_value_lies_below_the_true_quantile_19_times_in_20()
    {
        var random = new Random(3);
        var below = Enumerable.Range(0, 200).Count(seed =>
        {
            var sample = Enumerable.Range(0, 8).Select(_ => Math.Pow(-Math.Log(random.NextDouble()), 0.1).ToString(CultureInfo.InvariantCulture));
            return Fit("weibull", $"'data': [{string.Join(',', sample)}], 'repeats': 300, 'seed': {seed}").Values["basisB"] < Math.Pow(-Math.Log(0.9), 0.1);
        });
        Assert.InRange(below, 181, 198);
    }

    [Theory]
    [InlineData("'data': [5]", "at least 2 failures.*weibayes")]
    [InlineData("'data': [5, 5, 5]", "all values are equal")]
    [InlineData("'data': [5, 6], 'censored': [1, 1]", "nothing has failed.*weibayes")]
    [InlineData("'data': [5, -6, 7]", "value 2 is -6")]
    [InlineData("'data': [5, 6, 7], 'censored': [0, 0]", "one entry for each")]
    [InlineData("'data': [1, 2, 5, 6], 'censored': [1, 1, -1, -1]", "no maximum")]
    [InlineData("'data': [5, 6, 7], 'shape': 3", "Choose one as 'method'")]
    public void Data_that_have_no_fit_get_advice(string options, string advice) =>
        Assert.Matches($"problem.json:1:.*{advice}", Assert.Throws<InvalidDataException>(() => Fit("weibull", options)).Message);

    [Fact]
    [Trait("Category", "Slow")]
    public void The_command_ranks_the_families_and_its_variable_can_be_pasted()
    {
        using var scratch = new Scratch().Write("data.csv", File.ReadAllText(PathOf("titanium-final")));
        var fits = scratch.Relia("fit", "data.csv", "--column", "flight_hours", "--json").Json["fits"]?.AsObject() ?? [];
        var criteria = fits.Select(fit => (double?)fit.Value?["values"]?["aic"]).ToList();

        Assert.Equal(criteria.Order(), criteria);
        Assert.Equal(6, criteria.Count);
        Assert.Contains("The probability plot", File.ReadAllText(scratch["data-fit/report.html"]), StringComparison.Ordinal);
        var pasted = scratch.Problem($"{{ 'variables': {{ 'x': {fits["weibull"]?["variable"]} }} }}").Eval()["x"].Value;
        Near.Relative(1468.98 * Math.Pow(Math.Log(2), 1 / 3.18286), pasted, 1e-5);
        Assert.Matches("data.csv:3:1: error: .*'n/a'", scratch.Write("data.csv", "x\n1\nn/a\n3\n").Relia("fit", "data.csv", "--column", "x").Error);
    }

    [Fact]
    public void Initial_flaws_undo_the_growth()
    {
        var result = InProcess.Solve("""
            { 'constants': { 'a0': 1, 't': 0 }, 'analyses': { 'a': { 'response': 'a0 * exp(t / 750)', 'solver': 'initial-flaws',
              'initial': 'a0', 'time': 't', 'times': [750, 1500, 3000], 'sizes': [1, 1, 1] } } }
            """);
        Near.Relative(-7 / 3.0, result.Values["mu"], 1e-8);
        Near.Relative(Math.Exp(-2), result.Tables["flaws"].Rows[1][2], 1e-8);
    }

    private static AnalysisResult Fit(string family, string options) =>
        InProcess.Solve($"{{ 'analyses': {{ 'a': {{ 'solver': 'fit', 'family': '{family}', {options} }} }} }}");

    private static string PathOf(string name) => Path.Combine(Places.Repository, "tests/ReliabilityFramework.Tests/Plugins/Fleet/reference", $"{name}.csv");

    private static string Column(string name, string heading) => $"{{ 'file': '{PathOf(name).Replace('\\', '/')}', 'column': '{heading}' }}";

    private static string Codes(int ofCracked) =>
        $"[{string.Join(',', File.ReadLines(PathOf("titanium-initial")).Skip(1).Select(line => line.Split(',')[3] == "1" ? ofCracked : 1))}]";
}
