namespace ReliabilityFramework.Tests.Engine;

[Trait("Category", "Vectors")]
public sealed class ExpressionTests
{
    [Theory]
    [InlineData("-x^2", -9)]
    [InlineData("(-x)^3 + x^4", 54)]
    [InlineData("2^x^2", 512)]
    [InlineData("x**-2 * 18 + 1.5D-3", 2.0015)]
    [InlineData("12/x/2 - 1 - 2", -1)]
    [InlineData("x − 2 × .5e1", -7)]
    [InlineData("min(7, x, 5) + max(-1, -x) + MIN(x)", 5)]
    [InlineData("sqrt(3 * x) + log(exp(x)) + ln(x / 3) + floor(log10(x / 3 * 1000))", 9)]
    [InlineData("abs(-x) * sign(-x) + floor(-x / 2) + ceil(x / 2)", -3)]
    [InlineData("sin(pi / x / 2) + cos(pi / x) + tan(x * pi / 12)", 2)]
    [InlineData("(asin(1.5 / x) + acos(1.5 / x) + atan(x / 3) + atan2(x, -x)) / pi", 1.5)]
    [InlineData("cosh(x)^2 - sinh(x)^2 + tanh(log(x))", 1.8)]
    [InlineData("erf(x / 3)", 0.8427007929497149)]
    [InlineData("gamma(x + 2) + gamma(x / 6)^2 / pi", 25)]
    [InlineData("normcdf(-10 * x)", 4.906713927148187e-198)]
    [InlineData("norminv(0.075 / x)", -1.959963984540054)]
    [InlineData("if(x > 3, 1, 0) + if(x >= 3, 10, 0) + if(x < 3, 100, 0) + if(x ≤ 3, 1000, 0)", 1010)]
    [InlineData("if(not x > 3, 1, 0) + if(not x >= 3, 10, 0)", 1)]
    [InlineData("if(x > 0 or x > 5 and x > 6, 1, 0)", 1)]
    [InlineData("if(x > 0 or x > 1 xor x > 2, 1, 0)", 1)]
    [InlineData("if(x > 0 xor x > 1 and x > 5, 1, 0)", 1)]
    [InlineData("if(not x > 0 and x > 5, 1, 0)", 0)]
    [InlineData("if(x > 0 xor x > 1 xor x > 2, 1, 0)", 1)]
    [InlineData("if(atleast(2, x > 0, x > 4, x > 1), 1, 0) + if(atleast(3, x > 0, x > 4, x > 1), 10, 0)", 1)]
    [InlineData("x / 0", double.PositiveInfinity)]
    [InlineData("min(x / 0, 4) + if(x / 0 >= Infinity, 1, 0) + if(x / 0 < Infinity, 10, 0)", 5)]
    [InlineData("if(x > 0, 2, sqrt(-x))", 2)]
    public void A_value_is_the_same_when_folded_and_when_computed_in_columns(string expression, double expected)
    {
        Near.Relative(expected, Value(expression, "'constants': { 'x': 3 }").Value, 1e-12);
        Near.Relative(expected, Value(expression).Value, 1e-12);
    }

    [Theory]
    [InlineData("min(1, sqrt(-x))")]
    [InlineData("max(sqrt(-x), 1, 2)")]
    [InlineData("if(sqrt(-x) > 1, 1, 2)")]
    [InlineData("if(x > 0 or sqrt(-x) > 1, 1, 2)")]
    [InlineData("if(x < 0 and sqrt(-x) > 1, 1, 2)")]
    [InlineData("if(atleast(1, x > 0, x > 1, sqrt(-x) > 1), 1, 2)")]
    [InlineData("if(x > 0 xor sqrt(-x) > 1, 1, 2)")]
    [InlineData("if(x < 0, log(-x), sqrt(-x))")]
    [InlineData("sqrt(-x)^0")]
    [InlineData("1^sqrt(-x)")]
    [InlineData("0 * sign(sqrt(-x))")]
    [InlineData("normcdf(erf(gamma(sqrt(-x))))")]
    public void NaN_is_never_hidden_and_its_origin_is_named(string expression)
    {
        foreach (var outcome in new[] { Value(expression), Value(expression, "'constants': { 'x': 3 }") })
        {
            Assert.True(double.IsNaN(outcome.Value));
            Assert.Matches(@"problem.json:1:\d+: sqrt\(-3\) is NaN", outcome.Failure);
        }
    }

    [Fact]
    public void Models_chain_in_any_order_and_names_are_case_sensitive()
    {
        var values = InProcess.Eval("{ 'models': { 'c': 'E + e', 'E': '10 * e', 'e': 'σ_1' }, 'constants': { 'σ_1': 'k + 1', 'k': 1 } }");
        Assert.Equal(22, values["c"].Value);
    }

    [Fact]
    public void A_sum_of_fifty_thousand_terms_needs_no_deep_stack() =>
        Assert.Equal(150_000, Value(string.Join('+', Enumerable.Repeat("x", 50_000))).Value);

    private static ReliabilityFramework.Engine.Evaluation.Outcome Value(
        string expression, string x = "'variables': { 'x': { 'distribution': 'normal', 'mean': 3, 'std': 1 } }") =>
        InProcess.Eval($"{{ {x}, 'models': {{ 'y': '{expression}' }} }}")["y"];
}
