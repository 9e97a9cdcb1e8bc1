using System.Globalization;
using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>The steps and the sensitivity tables of DOT/FAA/AR-99/2 and AR-00/74, recomputed apart from this code.</summary>
public sealed class AirframeCaseTests
{
    private const string Load = "'load': { 'distribution': 'normal', 'mean': 2, 'std': 0.5 }";

    /// <summary>Appendix A of AR-99/2. A gust or a defect that is certain leaves one outcome.</summary>
    [Theory]
    [InlineData(0, 0, 0.03681914)]
    [InlineData(1, 0, 0.05370232)]
    [InlineData(0, 100, 0.10168701)]
    [InlineData(1, 100, 0.14457278)]
    public void Each_outcome_of_the_worked_example_has_its_risk(int gust, int defects, double risk) => Near.Relative(risk, Airframe($$"""
        {{Load}}, 'limitLoad': 3, 'gust': { 'probability': {{gust}}, 'lower': 0.2, 'upper': 0.2 }, 'defects': { 'void': {{defects}} },
        'locations': { 'p': { 'area': 1, 'margins': { 'm': 1 } } },
        'modes': { 'm': { 'allowable': 9000, 'strength': { 'distribution': 'normal', 'mean': 4000, 'std': 1000 }, 'factors': { 'void': 0.8 } } }
        """), 1e-6);

    /// <summary>Sections 2.1 and 2.4.7 of AR-00/74. Load and strength are normal, so the risk has a closed form in the strain for each g.</summary>
    [Theory]
    [InlineData("0.68", 603.078)]
    [InlineData("5000 * 1.14 / 3390 - 1", 5000 / (1.5 * 1.681416 * 3.29))]
    public void The_margin_sets_the_strain_for_each_g(string margin, double strainPerG)
    {
        var risk = Airframe($$"""
            {{Load}}, 'limitLoad': 3.29, 'locations': { 'p': { 'area': 1, 'margins': { 'm': '{{margin}}' } } },
            'modes': { 'm': { 'allowable': 5000, 'strength': { 'distribution': 'normal', 'mean': 2500, 'std': 300 } } }
            """);
        Near.Relative(Normal.CDF(2500 - 2 * strainPerG, double.Hypot(300, 0.5 * strainPerG), 0), risk, 1e-4);
    }

    /// <summary>The sound panel never fails and the flawed one always does, so the risk is the probability of the flaw.</summary>
    [Theory]
    [InlineData("'defects': { 'flaw': 0.02 }", 0.0392106)]
    [InlineData("'damage': { 'flaw': 1e-8 }, 'ages': [20000]", 0.00039992)]
    public void A_flaw_occurs_by_its_rate_and_the_area(string rate, double probability) => Near.Relative(probability, Airframe($$"""
        'load': { 'distribution': 'normal', 'mean': 2, 'std': 0.1 }, 'limitLoad': 3, {{rate}}, 'locations': { 'p': { 'area': 2, 'margins': { 'm': 1 } } },
        'modes': { 'm': { 'allowable': 9000, 'strength': { 'distribution': 'normal', 'mean': 8000, 'std': 400 }, 'factors': { 'flaw': 0.05 } } }
        """), 1e-5);

    /// <summary>The report's error is two standard deviations: 19.8997 % at a probability of 0.01. It goes as √((1 − p) / p) with the share seen.</summary>
    [Fact]
    public void Ten_thousand_trials_have_the_reports_sampling_error()
    {
        var result = SolveEvent("x < norminv(0.01)", "'solver': 'monte-carlo', 'samples': 10000");
        var seen = result.Probability ?? double.NaN;

        Near.Proportion(0.01, seen, 10_000);
        Near.Relative(0.198997 * Math.Sqrt((1 - seen) / seen / 99), 2 * result.Values["cov"], 1e-4);
    }

    /// <summary>Tables 17 to 19 of AR-00/74. It does not give the strength, so the sample's is a stand-in, and comes within a quarter of its figures.</summary>
    [Fact]
    public void The_wing_has_every_row_of_the_sensitivity_tables()
    {
        var file = Path.Combine(Places.Repository, "tests/ReliabilityFramework.Tests/Plugins/Composites/reference/wing-sensitivity.csv");
        var rows = File.ReadLines(file).Skip(1).Select(line => line.Split(',')).ToList();

        Assert.Equal(39, rows.Count);
        Assert.All(rows, row =>
        {
            var risk = Wing(
                ("'limitLoad': 3.5", $"'limitLoad': {row[1]}"),
                ("'mu': -0.35, 'sigma': 0.6, 'location': 1", $"'mu': {row[2]}, 'sigma': {row[3]}, 'location': {row[4]}"),
                ("'maintenance': 0.5", $"'maintenance': {row[5]}"),
                ("'allowable': 6000", $"'allowable': {row[6]}")).Probability;

            Near.Relative(double.Parse(row[7], CultureInfo.InvariantCulture), risk, 0.25);
            Near.Relative(double.Parse(row[8], CultureInfo.InvariantCulture), risk, 1e-3);
        });
    }

    [Fact]
    public void Three_locations_carry_the_wings_risk()
    {
        var locations = Wing().Tables["locations"];
        Assert.Equal(["skin1", "skin2", "skin3"], locations.Labels?.Take(3));
        Assert.All(locations.Rows.Zip([8.8952e-6, 7.1581e-6, 8.4978e-9]), one => Near.Relative(one.Second, one.First[0], 1e-3));
    }

    [Fact]
    public void Without_service_damage_the_other_effects_leave_little_risk()
    {
        const string Effects = """
            'gust': { 'probability': 0.1, 'lower': 0.1, 'upper': 0.3 }, 'defects': { 'a': 0.005, 'b': 0.005, 'c': 0.005, 'd': 0.005, 'e': 0.005 },
            'moisture': { 'ages': [0], 'thicknesses': [0.3], 'fractions': [[0.593]] },
            'temperatures': [180, 170, 160, 150, 140, 135, 132, 124, 111, 98, 85, 72, 0],
            'times': [456.2, 846.5, 189.1, 108.1, 171.1, 1072.2, 1933.3, 6043.47, 3120.95, 221.15, 221.15, 221.15, 15395.63],
            """;
        const string OfMode = """
            'factors': { 'a': 0.89, 'b': 0.92, 'c': 0.65, 'd': 0.75, 'e': 0.97 }, 'temperatures': [70, 180], 'dry': [1, 1], 'wet': [1, 0.78]
            """;
        var result = Wing(
            ("'damage': { 'maintenance': 8.3e-7 },", Effects), ("'factors': { 'maintenance': 0.5 }", OfMode), ("'area'", "'thickness': 0.3, 'area'"));
        Near.Relative(1.12749e-8, result.Probability, 1e-3);
    }

    [Fact]
    public void A_panel_that_is_never_damaged_has_the_risk_of_its_sound_strength() => Near.Relative(6.429e-7, Solve("""
        { 'constants': { 'size': 0 }, 'analyses': { 'a': { 'solver': 'damage-lives', 'area': 0.2, 'life': 15000, 'size': 'size',
          'load': { 'distribution': 'lognormal', 'mu': -1.06645, 'sigma': 0.53677, 'location': 1 },
          'damage': [{ 'rate': 0, 'scale': 27, 'strength': '5.63 / sqrt(1 + size / 50)' }] } } }
        """).Probability, 1e-3);

    private static double? Airframe(string keys) => Solve($"{{ 'analyses': {{ 'a': {{ 'solver': 'composite-airframe', {keys} }} }} }}").Probability;

    private static AnalysisResult Wing(params (string Before, string After)[] changes)
    {
        using var scratch = new Scratch().Sample("composite-wing");
        foreach (var (before, after) in changes)
        {
            scratch.Edit("problem.json", before.Replace('\'', '"'), after.Replace('\'', '"'));
        }

        return scratch.Run().Analyses["flight"];
    }
}
