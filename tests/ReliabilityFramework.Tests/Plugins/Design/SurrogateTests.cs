using System.Globalization;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Design;

public sealed class SurrogateTests
{
    private const string Ranges = "'ranges': { 'a': [0, 1], 'b': [0, 1], 'c': [0, 1] }";

    [Theory]
    [InlineData("'design': 'factorial', 'factorLevels': 3", 27, 3)]
    [InlineData("'design': 'central-composite'", 15, 3)]
    [InlineData("'design': 'box-behnken'", 13, 3)]
    [InlineData("'design': 'latin-hypercube', 'runs': 16", 16, 16)]
    [InlineData("'design': 'sobol', 'runs': 16", 16, 16)]
    [InlineData("'runs': 15", 15, 15)]
    public void A_design_has_its_runs_and_fills_every_level(string design, int runs, int levels)
    {
        var rows = Solve(Problem($"'solver': 'experiments', 'response': 'a + 2 * b', 'responses': ['c^2'], {Ranges}, {design}")).Tables["runs"].Rows;

        Assert.Equal(runs, rows.DistinctBy(row => (row[0], row[1], row[2])).Count());
        Assert.All([0, 1, 2], input => Assert.Equal(levels, rows.DistinctBy(row => Math.Min((int)(row[input] * levels), levels - 1)).Count()));
        Assert.All(rows, row => Assert.Equal((row[0] + 2 * row[1], row[2] * row[2]), (row[3], row[4])));
    }

    /// <summary>The optimum is known from trying every such design.</summary>
    [Fact]
    public void The_symmetric_hypercube_of_twelve_runs_is_the_best_there_is()
    {
        var rows = Solve(Problem("'solver': 'experiments', 'response': 'a + b', 'ranges': { 'a': [0, 1], 'b': [0, 1] }, 'runs': 12")).Tables["runs"].Rows;
        Near.Relative(1.14919e6,
            rows.SelectMany((row, i) => rows.Take(i).Select(other => Math.Pow(double.Hypot(row[0] - other[0], row[1] - other[1]), -10))).Sum(), 1e-5);
    }

    /// <summary>The figures are from a separate implementation, on the first 60 Halton points.</summary>
    [Fact]
    public void Moving_least_squares_has_its_reference_errors_and_finds_the_idle_input()
    {
        int[] bases = [2, 3, 5, 7];
        var points = Enumerable.Range(1, 60).Select(index => bases.Select(radix => Halton(index, radix)).ToArray()).ToList();
        var data = string.Join(", ", "abcd".Select((name, i) => $"'{name}': {List(points.Select(x => x[i]))}"));
        var options =
            "'solver': 'surrogate', 'method': 'moving-least-squares', 'minR2': 0, 'ranges': { 'a': [0, 1], 'b': [0, 1], 'c': [0, 1], 'd': [0, 1] }, "
            + $"'data': {{ {data} }}, 'values': {List(points.Select(x => Math.Sin(Math.PI * x[0]) + 2 * x[1] * x[1] + x[0] * x[2]))}";
        var (given, tuned) = (Solve(Problem($"{options}, 'alpha': 10")), Solve(Problem(options)));

        Near.Relative(1.64468, Eval(Problem($"{options}, 'alpha': 10", "'models': { 'y': 'fit.value' },"))["y"].Value, 1e-5);
        Near.Relative(0.18344, given.Values["meanError"], 1e-4);
        Near.Relative(0.23078, given.Values["rmse"], 1e-4);
        Near.Relative(0.31679, Solve(Problem($"{options}, 'alpha': 0")).Values["meanError"], 1e-4);
        Assert.Equal(20, tuned.Values["alpha"]);
        Assert.All(tuned.Tables["impacts"].Rows.Zip([0.918, 2.156, 0.058, -0.622]), pair => Near.Absolute(pair.Second, pair.First[0], 0.001));

        static double Halton(int index, int radix) => index == 0 ? 0 : (index % radix + Halton(index / radix, radix)) / radix;

        static string List(IEnumerable<double> values) => $"[{string.Join(',', values.Select(value => value.ToString(CultureInfo.InvariantCulture)))}]";
    }

    [Theory]
    [InlineData("'method': 'polynomial', 'degree': 3", "1 + a * b - 2 * c^3", 1.25 - 0.25, 1e-10)]
    [InlineData("'method': 'kriging'", "exp(a) * sin(b + c)", 1.3873511, 2e-3)]
    public void A_surrogate_stands_in_for_its_model(string method, string model, double expected, double tolerance) => Near.Absolute(
        expected, Eval(Problem($"'solver': 'surrogate', 'response': '{model}', {Ranges}, {method}", "'models': { 'y': 'fit.value' },"))["y"].Value, tolerance);

    [Fact]
    public void Its_user_hears_of_points_outside_the_data_and_of_a_poor_fit()
    {
        const string Use = "'fit': { 'solver': 'surrogate', 'response': 'MODEL', 'method': 'polynomial', 'ranges': { 'x': [-1, 1] } }, "
            + "'a': { 'event': 'fit.value > 0.5', 'samples': 1000 }";
        AnalysisResult Using(string model) =>
            Run($"{{ 'variables': {{ 'x': {StandardNormal} }}, 'analyses': {{ {Use.Replace("MODEL", model, StringComparison.Ordinal)} }} }}").Analyses["a"];

        Assert.Matches(@"'fit', 3\d\d times: 'x' was outside the surrogate's data, -1 to 1", Assert.Single(Using("x").Warnings));
        Assert.Equal(AnalysisStatus.NotConverged, Using("x + sin(9 * x)").Status);
    }

    [Theory]
    [InlineData($"'response': 'a + b + c', {Ranges}, 'method': 'polynomial', 'runs': 9", "9 different runs are too few for 10 terms")]
    [InlineData("'response': 'a + x', 'ranges': { 'a': [0, 1] }", "also depends on 'x'")]
    [InlineData("'response': 'a', 'ranges': { 'a': [0, 1], 'bb': [0, 1] }", "'bb' is no constant or variable")]
    public void A_surrogate_that_cannot_be_right_is_refused(string options, string message) =>
        Assert.Matches($"problem.json:1:.*{message}", Assert.Single(Mistakes(Problem($"'solver': 'surrogate', {options}"))));

    private static string Problem(string options, string sections = "") =>
        $"{{ 'constants': {{ 'a': 0.5, 'b': 0.5, 'c': 0.5, 'd': 0.5 }}, 'variables': {{ 'x': {StandardNormal} }}, "
            + $"{sections} 'analyses': {{ 'fit': {{ {options} }} }} }}";
}
