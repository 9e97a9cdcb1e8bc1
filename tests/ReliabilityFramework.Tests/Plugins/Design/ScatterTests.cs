using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Design;

/// <summary>Which inputs matter, and random fields.</summary>
public sealed class ScatterTests
{
    private const string Line = "'x': [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]";

    [Fact]
    public void Ishigamis_function_has_its_closed_form_indices()
    {
        const string Angle = "{ 'distribution': 'uniform', 'lower': '-pi', 'upper': 'pi' }";
        var result = Solve($$"""
            { 'variables': { 'a': {{Angle}}, 'b': {{Angle}}, 'c': {{Angle}} },
              'analyses': { 's': { 'solver': 'sobol-indices', 'response': 'sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)' } } }
            """);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.All(
            [("first.a", 0.313905), ("first.b", 0.442411), ("first.c", 0), ("total.a", 0.557589), ("total.c", 0.243684)],
            index => Near.Absolute(index.Item2, result.Values[index.Item1], 0.01));
    }

    [Fact]
    public void Screening_finds_the_few_of_many_that_matter()
    {
        var names = Enumerable.Range(0, 50).Select(i => $"x{i}").ToList();
        var result = Solve($$"""
            { 'variables': { {{string.Join(',', names.Select(name => $"'{name}': {StandardNormal}"))}} },
              'analyses': { 's': { 'solver': 'screening', 'response': '0.01 * ({{string.Join('+', names)}}) - 3.01 * x7 + x20 * x30' } } }
            """);
        Assert.Equal((3, 16 * 52), (result.Values["active"], result.Evaluations));
        Assert.Equal(["x20", "x30", "x7"], result.Tables["effects"].Labels?.Take(3).Order());
        Near.Absolute(-3, result.Tables["effects"].Rows[0][1], 1e-9);
    }

    /// <summary>The eigenvalues of the correlation matrix, computed apart from this code.</summary>
    [Theory]
    [InlineData(1, 0.5531)]
    [InlineData(2, 0.7585)]
    [InlineData(4, 0.8924)]
    public void The_first_modes_of_a_variogram_hold_their_share(int modes, double share) =>
        Near.Absolute(share, Eval(Field($"'type': 'variogram', {Line}, 'std': 1, 'length': 0.5, 'modes': {modes}", "f.a > 1"))["f.share"].Value, 1e-4);

    [Theory]
    [InlineData($"'type': 'variogram', {Line}, 'mean': 5, 'std': 2, 'length': 0.5, 'share': 1", 0, 6.917318)]
    [InlineData("'type': 'measured', 'x': [0, 1], 'parts': [[1, 2], [2, 1], [3, 6]]", -1, 4)]
    public void The_difference_of_two_places_has_the_variance_of_the_field(string field, double mean, double variance) =>
        Near.Relative(Normal.CDF(mean, Math.Sqrt(variance), -5), Solve(Field(field, "f.a - f.b < -5")).Probability, 1e-4);

    [Fact]
    public void A_field_moves_the_nodes_of_a_mesh()
    {
        Places.Require("cat");
        using var scratch = new Scratch().Write("mesh.inp", "*NODE\n1, 0., 0., 0.\n2, 1., 0., 0.\n").Problem("""
            { 'models': { 'fe': { 'type': 'external', 'files': ['mesh.inp'], 'command': ['cat', 'mesh.inp'],
                'mesh': { 'file': 'mesh.inp', 'shapes': [{ 'by': 1, 'nodes': [1, 2], 'y': [1, 1],
                  'field': { 'type': 'variogram', 'x': [0, 1], 'std': 2, 'length': 0.5, 'share': 1 } }] },
                'outputs': { 'a': { 'regex': '^1,[^,]+,([^,]+)' }, 'b': { 'regex': '^2,[^,]+,([^,]+)' } } } },
              'analyses': { 'a': { 'solver': 'form', 'event': 'fe.a - fe.b > 5' } } }
            """);
        Near.Absolute(5 / Math.Sqrt(6.917318), scratch.Run().Analyses["a"].Beta, 1e-3);
    }

    private static string Field(string field, string condition) =>
        $"{{ 'models': {{ 'f': {{ 'type': 'field', 'field': {{ {field} }}, 'at': {{ 'a': [0], 'b': [1] }} }} }}, "
            + $"'analyses': {{ 'a': {{ 'solver': 'form', 'event': '{condition}' }} }} }}";
}
