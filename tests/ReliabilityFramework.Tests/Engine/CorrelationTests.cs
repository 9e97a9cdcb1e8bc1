using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Tests.Engine;

[Trait("Category", "Vectors")]
public sealed class CorrelationTests
{
    private const string Normal = "'normal', 'mean': 5, 'std': 2";
    private const string Uniform = "'uniform', 'lower': 0, 'upper': 3";
    private const string Coin = "'discrete', 'values': [0, 1]";

    public static TheoryData<string, string, string, double> ClosedForms => new()
    {
        { Normal, Normal, "-0.988", -0.988 },
        { Uniform, Uniform, "0.5", 2 * Math.Sin(Math.PI * 0.5 / 6) },
        { Normal, Uniform, "0.7", 0.7 * Math.Sqrt(Math.PI / 3) },
        { "'lognormal', 'mean': 3, 'cov': 0.4", "'lognormal', 'mean': 6, 'cov': 2", "0.6",
            Math.Log(1 + 0.6 * 0.4 * 2) / Math.Sqrt(Math.Log(1.16) * Math.Log(5)) },
        { Coin, Coin, "0.5", Math.Sin(Math.PI * 0.5 / 2) },
        { Normal, "'binomial', 'trials': 1, 'probability': 0.1", "0.4", 0.4 * 0.3 / 0.17549833193248685 },
        { Normal, "'student-t', 'dof': 1", "0.5, 'spearman'", 2 * Math.Sin(Math.PI * 0.5 / 6) },
        { Uniform, Coin, "0.5, 'normal'", 0.5 },
    };

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void The_Nataf_correlation_matches_its_closed_form(string first, string second, string given, double expected)
    {
        var compiled = InProcess.Load(Pair(first, second, given)).Compiled;
        var axes = compiled.Scope.Nodes.Values.OfType<VariableNode>().Select(variable => variable.Axis).ToList();
        Near.Absolute(expected, compiled.Correlations?.CholeskyFactor(axes)?[1, 0], 1e-7);
    }

    [Theory]
    [InlineData("'exponential', 'rate': 1", "'exponential', 'rate': 1", "-0.7", "between -0.6449 and 1")]
    [InlineData(Normal, "'student-t', 'dof': 2", "0.5", "no finite variance")]
    [InlineData(Normal, "'normal', 'mean': 'a', 'std': 1", "0.5", "random parameters")]
    [InlineData(Normal, Coin, "0.5, 'spearman'", "discrete")]
    [InlineData(Coin, Coin, "0.94", "cannot be fitted accurately")]
    [InlineData(Normal, Normal, "1", "leaves one variable")]
    public void A_correlation_that_cannot_be_is_refused(string first, string second, string given, string expected) =>
        Assert.Contains(expected, Assert.Single(InProcess.Mistakes(Pair(first, second, given))), StringComparison.Ordinal);

    [Fact]
    public void Correlations_that_contradict_each_other_are_refused_by_name()
    {
        var error = Assert.Throws<InvalidDataException>(
            () => InProcess.SolveEvent("x > 1", "", "'correlations': [['x', 'y', 0.9], ['y', 'z', 0.9], ['x', 'z', -0.9]],"));
        Assert.Contains("between x, y, z cannot all hold", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_analysis_of_some_variables_keeps_just_their_correlations()
    {
        var result = InProcess.SolveEvent("x + z > 3", "'solver': 'form'", "'correlations': [['x', 'y', 0.5], ['y', 'z', 0.5], ['z', 'x', 0.125]],");
        Near.Absolute(3 / Math.Sqrt(2.25), result.Beta, 1e-6);
        Assert.Equal(["x", "z"], result.Importance.Keys);
    }

    [Fact]
    public void The_result_says_that_fixing_a_variable_dropped_its_correlation()
    {
        var result = InProcess.SolveEvent("x > 1", "'solver': 'form', 'set': { 'y': 2 }", "'correlations': [['x', 'y', 0.5]],");
        Assert.Contains("'x' keeps its whole scatter", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Importance_is_the_gradient_in_the_correlated_normals()
    {
        var result = InProcess.SolveEvent("3 * x + 4 * y > 15", "'solver': 'form'", "'correlations': [['x', 'y', 0.5]],");
        Near.Absolute(15 / Math.Sqrt(37), result.Beta, 1e-6);
        Near.Absolute(0.36, result.Importance["x"], 1e-6);
    }

    private static string Pair(string first, string second, string given) =>
        $"{{ 'variables': {{ 'a': {{ 'distribution': {first} }}, 'b': {{ 'distribution': {second} }} }}, 'correlations': [['a', 'b', {given}]] }}";
}
