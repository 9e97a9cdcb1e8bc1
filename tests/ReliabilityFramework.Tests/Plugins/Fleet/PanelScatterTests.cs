using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>The statistics of a series of crack growth tests like Virkler's, on 68 panels whose Paris constants are drawn here. MPa and metres.</summary>
public sealed class PanelScatterTests
{
    private static readonly double[] Sizes = [.. Enumerable.Range(0, 205).Select(step => 0.009 + 0.0002 * step)];
    private static readonly (double LnC, double N)[] Panels = Draw(new(5));

    [Theory]
    [InlineData(0.0092)]
    [InlineData(0.014)]
    [InlineData(0.029)]
    [InlineData(0.0498)]
    public void The_cycles_to_a_size_have_their_moments_and_their_correlation_with_the_life(double size)
    {
        var expected = Array.ConvertAll(Panels, panel => Cycles(panel, size));
        var cycles = Grown(Panels.Select(panel => (panel, size)));
        var lives = Grown(Panels.Select(panel => (panel, 0.0498)));
        var fit = Fit("normal", "likelihood", cycles);

        Near.Relative(expected.Mean(), fit["mean"], 1e-5);
        Near.Relative(expected.StandardDeviation(), fit["std"] * Math.Sqrt(68 / 67.0), 1e-4);
        Near.Relative(Correlation.Pearson(expected, Panels.Select(panel => Cycles(panel, 0.0498))), Correlation.Pearson(cycles, lives), 1e-4);
    }

    /// <summary>Constants that were fitted to a test's secant rates, at the middle of each step, must mean the same to the growth model.</summary>
    [Fact]
    public void Secant_rates_give_back_a_panels_constants() => Assert.All([Panels.MinBy(panel => panel.N), Panels.MaxBy(panel => panel.N)], panel =>
    {
        double[] cycles = [0, .. Grown(Sizes.Skip(1).Select(size => (panel, size)))];
        var steps = Enumerable.Range(0, Sizes.Length - 1).ToList();
        var (lnC, n) = MathNet.Numerics.Fit.Line(
            [.. steps.Select(step => Math.Log(Range(Sizes[step] + 0.0001)))], [.. steps.Select(step => Math.Log(0.0002 / (cycles[step + 1] - cycles[step])))]);

        Near.Relative(panel.LnC, lnC, 1e-4);
        Near.Relative(panel.N, n, 1e-4);
    });

    [Fact]
    public void The_lives_have_the_Weibull_of_a_regression_on_their_ranks()
    {
        var lives = Array.ConvertAll(Panels, panel => Cycles(panel, 0.0498));
        double[] ranks = [.. Enumerable.Range(1, 68).Select(rank => Math.Log(-Math.Log(1 - (rank - 0.3) / 68.4)))];
        double[] logs = [.. lives.Order().Select(life => Math.Log(life))];
        var slope = ranks.Covariance(logs) / ranks.Variance();
        var fit = Fit("weibull", "life-on-rank", lives);

        Near.Relative(1 / slope, fit["shape"], 1e-9);
        Near.Relative(Math.Exp(logs.Mean() - slope * ranks.Mean()), fit["scale"], 1e-9);
    }

    private static (double, double)[] Draw(Random random) =>
    [
        .. from _ in Enumerable.Range(0, 68)
           let n = Normal.Sample(random, 2.9, 0.15)
           select (Normal.Sample(random, -23.2 - 2.4 * (n - 2.9), 0.06), n),
    ];

    /// <summary>ΔK of a centre crack in a panel 0.1524 wide, under a stress range of 48.</summary>
    private static double Range(double size) => 48 * Math.Sqrt(Math.PI * size / Math.Cos(Math.PI * size / 0.1524));

    private static double Cycles((double LnC, double N) panel, double size) =>
        Integrate.GaussLegendre(a => Math.Exp(-panel.LnC) * Math.Pow(Range(a), -panel.N), 0.009, size, 32);

    private static double[] Grown(IEnumerable<((double LnC, double N) Panel, double Size)> cracks)
    {
        const string Crack = "'type': 'crack-growth', 'geometry': { 'type': 'center-crack', 'width': 0.1524 }, 'maxStress': 60, 'stressRatio': 0.2";
        var models = cracks.Select((crack, i) => Invariant($$"""
            'c{{i}}': { {{Crack}}, 'initialSize': 0.009, 'finalSize': {{crack.Size}},
              'law': { 'type': 'paris', 'C': 'exp({{crack.Panel.LnC}})', 'n': {{crack.Panel.N}} } }
            """)).ToList();
        var values = InProcess.Eval($"{{ 'models': {{ {string.Join(',', models)} }} }}");
        return [.. models.Select((_, i) => values[$"c{i}.life"].Value)];
    }

    private static IReadOnlyDictionary<string, double> Fit(string family, string method, double[] data) => InProcess.Solve($$"""
        { 'analyses': { 'a': { 'solver': 'fit', 'family': '{{family}}', 'method': '{{method}}', 'repeats': 100,
          'data': [{{string.Join(',', data.Select(value => value.ToString(CultureInfo.InvariantCulture)))}}] } } }
        """).Values;
}
