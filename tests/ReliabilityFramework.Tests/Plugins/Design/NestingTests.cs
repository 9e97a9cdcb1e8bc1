using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Design;

public sealed class NestingTests
{
    private const string Inner = "'inner': { 'solver': 'form', 'event': '0.6 * x + 0.8 * y > level', 'given': ['x'] }";

    [Fact]
    public void The_outer_loop_gives_the_distribution_of_the_inner_probability_on_any_number_of_threads()
    {
        var problem = Problem($"{Inner}, 'a': {{ 'solver': 'outer-loop', 'probability': 'inner.probability' }}");
        var result = Solve(problem);

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(Tail(3), result.Probability, 0.03);
        Near.Relative(Tail(3 / 0.8), result.Values["median"], 0.03);
        Near.Relative(Tail((3 - 0.6 * 1.644854) / 0.8), result.Values["bound95"], 0.05);
        Assert.Equal(result.Probability, Solve(problem, threads: 1).Probability);
    }

    [Fact]
    public void Another_solver_and_a_sweep_stand_on_an_inner_analysis()
    {
        // The inner beta is below 2 where x is above (level − 1.6) / 0.6.
        var rows = Solve(Problem($"{Inner}, 'a': {{ 'solver': 'sweep', 'event': 'inner.beta < 2', 'over': {{ 'level': [3, 4] }}, 'using': 'form' }}"));
        Assert.All(rows.Tables["sweep"].Rows, row => Near.Relative(Tail((row[0] - 1.6) / 0.6), row[1], 1e-3));
    }

    [Fact]
    public void A_gate_a_quantile_and_a_moment_are_named_in_expressions()
    {
        using var scratch = new Scratch().Problem(Problem(
            """
            'p': { 'solver': 'form', 'event': 'x > 2' }, 'q': { 'solver': 'form', 'response': '2 * x', 'probabilities': [0.9], 'levels': [1] },
            'm': { 'solver': 'quasi-monte-carlo', 'response': '5 + 3 * x', 'samples': 65536 }, 'top': { 'event': 'a and b', 'solver': 'monte-carlo' }
            """,
            "'models': { 'v': 'q.quantile', 'c': 'q.cdf', 's': 'm.mean + m.std' }, 'events': { 'a': { 'probability': 'p.probability' }, 'b': 'y > 0' },"));
        var values = scratch.Eval();

        Near.Absolute(2 * 1.2815516, values["v"].Value, 1e-4);
        Near.Absolute(1 - Tail(0.5), values["c"].Value, 1e-5);
        Near.Absolute(8, values["s"].Value, 0.005);
        Near.Relative(Tail(2) / 2, scratch.Run().Analyses["top"].Probability, 0.08);
    }

    [Fact]
    public void An_inner_analysis_that_does_not_converge_is_not_hidden()
    {
        var result = Solve(Problem("""
            'inner': { 'solver': 'monte-carlo', 'event': 'x + y > 3', 'given': ['x'], 'samples': 100 },
            'a': { 'solver': 'outer-loop', 'probability': 'inner.probability', 'samples': 2048 }
            """));
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Matches("'inner' did not converge in .* of 2,048 solutions, as with x = ", result.Warnings[0]);
    }

    [Theory]
    [InlineData("'a': { 'event': 'x > b.beta' }, 'b': { 'event': 'y > a.beta' }", "", "needs itself, in a circle: a -> b -> a")]
    [InlineData($"{Inner}, 'a': {{ 'event': 'inner.probabilty > 0.1' }}", "", "Did you mean 'probability'")]
    [InlineData($"{Inner}, 'a': {{ 'event': 'inner.beta < 2' }}", "'correlations': [['x', 'y', 0.5]],", "given only one of these two")]
    [InlineData("'i': { 'event': 'y > 1', 'given': ['xx'] }, 'a': { 'event': 'i.beta < x' }", "", "unknown name 'xx'")]
    [InlineData("'a': { 'solver': 'outer-loop', 'probability': 'normcdf(xx)' }", "", "unknown name 'xx'")]
    [InlineData("'a': { 'solver': 'separable', 'demand': 'x + y', 'capacity': '3 + y' }", "", "share 'y'")]
    [InlineData("'a': { 'solver': 'separable', 'demand': 'x', 'capacity': '3 + y' }", "'correlations': [['x', 'y', 0.5]],", "are correlated")]
    public void A_mistake_is_located(string analyses, string sections, string message) =>
        Assert.Matches($@"^problem.json:\d+:\d+: error: .*{message}", Assert.Single(Mistakes(Problem(analyses, sections))));

    [Fact]
    [Trait("Category", "Slow")]
    public void Separable_sampling_has_the_closed_form()
    {
        var result = Solve(Problem("'a': { 'solver': 'separable', 'demand': '0.6 * x', 'capacity': '4 + 0.8 * y' }"));
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(Tail(4), result.Probability, 0.08);
    }

    /// <summary>For two parts, Acar, Kale and Haftka's equation 24.</summary>
    [Theory]
    [InlineData("'count': 2, 'failing': 2", 1e-6)]
    [InlineData("'count': 2, 'failing': 2, 'correlation': 0.5", 5.42592e-5)]
    [InlineData("'count': 2, 'failing': 2, 'correlation': 0.9", 4.40666e-4)]
    [InlineData("'count': 2, 'correlation': 0.9", 2e-3 - 4.40666e-4)]
    [InlineData("'count': 3, 'failing': 2", 3e-6 - 2e-9)]
    public void Like_parts_fail_together(string inputs, double expected) =>
        Near.Relative(expected, Eval($"{{ 'models': {{ 'm': {{ 'type': 'like-parts', 'each': 1e-3, {inputs} }} }} }}")["m.probability"].Value, 1e-5);

    /// <summary>By quadrature, apart from this code.</summary>
    [Fact]
    public void The_blades_of_one_engine_are_not_independent()
    {
        using var scratch = new Scratch().Sample("blade-hcf");
        var result = scratch.Run().Analyses["engine"];

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(0.012433, result.Probability, 0.03);
        Near.Relative(9.997e-4, result.Values["blade"], 0.03);
    }

    /// <summary>Tables 5, 7 and 11 of Acar, Kale and Haftka, recomputed by convolution. The probabilities are in units of 1e-4.</summary>
    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("k=0.25", 0.0658, 1.7235, 1.7268, 0.004912, 0.004445, 0.2532, 0.2353)]
    [InlineData("k=0.5", 0.0952, 1.7279, 1.7394, 0.03024, 0.02255, 0.7885, 0.6277)]
    [InlineData("k=0.75", 0.1370, 1.7352, 1.7628, 0.2024, 0.1093, 2.774, 1.697)]
    [InlineData("k=1", 0.1828, 1.7456, 1.7982, 1.146, 0.3983, 9.040, 3.860)]
    [InlineData("k=1.5", 0.2624, 1.7767, 1.9005, 17.51, 2.218, 60.97, 11.50)]
    [InlineData("strengthCov=0", 0.5, 1.5205, 1.6761, 9.264, 0.01110, null, null)]
    [InlineData("strengthCov=0.04", 0.3243, 1.6279, 1.7272, 2.025, 0.08088, null, null)]
    [InlineData("strengthCov=0.12", 0.1183, 1.8744, 1.9074, 1.233, 0.7587, null, null)]
    public void The_safety_measures_have_their_tables(
        string set, double rejected, double factor, double certifiedFactor, double system, double certifiedSystem, double? part, double? certifiedPart)
    {
        using var scratch = new Scratch().Sample("safety-measures");
        var values = scratch.Run(Options with { Set = [set], Analyses = ["fleet"] }).Analyses["fleet"].Values;

        Near.Absolute(rejected, values["rejected"], 0.002);
        Near.Absolute(factor, values["safetyFactor"], 0.001);
        Near.Absolute(certifiedFactor, values["safetyFactorCertified"], 0.001);
        Assert.All(
            new[] { ("system", system), ("systemCertified", certifiedSystem), ("part", part), ("partCertified", certifiedPart) }.Where(row => row.Item2 > 0),
            row => Near.Relative(1e-4 * row.Item2 ?? 0, values[row.Item1], 0.05));
    }

    private static double Tail(double z) => Normal.CDF(0, 1, -z);

    private static string Problem(string analyses, string sections = "") =>
        $"{{ 'constants': {{ 'level': 3 }}, 'variables': {{ 'x': {StandardNormal}, 'y': {StandardNormal} }}, {sections} 'analyses': {{ {analyses} }} }}";
}
