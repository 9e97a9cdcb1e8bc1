using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Sdk;

/// <summary>Every vector kernel against its scalar form. CI runs the tests with this trait with narrower vectors too.</summary>
[Trait("Category", "Vectors")]
public sealed class VectorTests
{
    private static readonly double[] Special =
        [0, -0.0, 1, -1, 5e-324, 1e-310, 1e-300, 709.7, 710.1, -708.5, -745, -800, 1e308, double.PositiveInfinity, double.NegativeInfinity, double.NaN];

    [Fact]
    public void Exp_and_Log_keep_their_digits_over_the_whole_range()
    {
        double[] x = [.. Special, .. Spread(-750, 750), .. Spread(-1, 2), .. Spread(-740, 709).Select(Math.Exp)];
        var (exp, log) = (new double[x.Length], new double[x.Length]);
        Lanes.Exp(x, exp);
        Lanes.Log(x, log);

        Assert.All(x.Index(), at => Same(Math.Exp(at.Item), exp[at.Index], 4.5e-16));
        Assert.All(x.Index(), at => Same(Math.Log(at.Item), log[at.Index], 4.5e-16));
    }

    /// <summary>Abramowitz and Stegun, table 26.2, with further digits from 50-digit arithmetic.</summary>
    [Theory]
    [InlineData(1, 0.15865525393145705)]
    [InlineData(-5, 2.8665157187919391e-7)]
    [InlineData(10, 7.6198530241605261e-24)]
    [InlineData(30, 4.9067139271481871e-198)]
    [InlineData(double.NegativeInfinity, 0)]
    public void The_normal_tail_keeps_its_digits(double z, double expected) => Near.Relative(expected, StandardNormal.Tail(z)[1], 1e-14);

    [Theory]
    [InlineData("'normal', 'mean': 30, 'std': 1")]
    [InlineData("'lognormal', 'mu': 1, 'sigma': 2, 'location': 1e-9")]
    [InlineData("'weibull', 'shape': 0.7, 'scale': 3")]
    [InlineData("'frechet', 'shape': 3, 'scale': 3")]
    [InlineData("'gumbel', 'location': 50, 'scale': 3")]
    [InlineData("'gumbel-min', 'location': 500, 'scale': 3")]
    [InlineData("'exponential', 'rate': 3")]
    [InlineData("'rayleigh', 'scale': 3")]
    [InlineData("'uniform', 'lower': 0, 'upper': 3")]
    [InlineData("'log-uniform', 'lower': 0.01, 'upper': 3")]
    public void A_fast_transform_gives_the_quantile_of_each_tail(string parameters)
    {
        var distribution = InProcess.Create<IDistribution>($"{{ 'distribution': {parameters} }}");
        var z = Spread(-20, 20);
        var x = new double[z.Length];

        Assert.True(distribution.TryFromStandardNormal(z, x));
        Assert.All(z.Index(), at => Near.Relative(Quantile(distribution, at.Item), x[at.Index], 1e-12));
    }

    [Theory]
    [InlineData("'gamma', 'shape': 0.6, 'scale': 3")]
    [InlineData("'beta', 'alpha': 2, 'beta': 5")]
    [InlineData("'triangular', 'lower': 0, 'mode': 1, 'upper': 3.3")]
    public void A_tabulated_quantile_is_as_good_as_the_real_one_or_is_not_used(string parameters)
    {
        var distribution = InProcess.Create<IDistribution>($"{{ 'distribution': {parameters} }}");
        var curve = new QuantileCurve(z => Quantile(distribution, z));
        var fitted = Spread(-8, 8).Where(z => !double.IsNaN(curve.At(z))).ToList();

        Assert.All(fitted, z => Near.Relative(Quantile(distribution, z), curve.At(z), 2e-11));
        Assert.InRange(fitted.Count, 1500, 2003);
        Assert.True(double.IsNaN(new QuantileCurve(z => z + (z > 0.51 ? 1e-9 : 0)).At(0.52)));
    }

    [Fact]
    public void Powers_logarithms_and_waves_agree_with_the_scalar_functions()
    {
        double[] x = [.. Special, .. Spread(-3, 40), 8, 10, 1000, 1e22];
        foreach (var exponent in new[] { -2, 0, 1 / 3.0, 2.7, 5, double.PositiveInfinity })
        {
            Assert.All(x, at => Same(double.IsNaN(at) ? at : Math.Pow(at, exponent), Operations.Power.Apply([at, exponent]), 2e-13));
        }

        foreach (var (name, function) in new (string, Func<double, double>)[] { ("log10", Math.Log10), ("sin", Math.Sin), ("cos", Math.Cos) })
        {
            Assert.All(x, at => Same(function(at), Operations.Function(name)?.Apply([at]) ?? 0, 1e-15));
        }

        Assert.Equal([2, 0.01, 3], [Operations.Power.Apply([8, 1 / 3.0]), Operations.Power.Apply([10, -2]), Operations.Function("log10")?.Apply([1000]) ?? 0]);
    }

    private static double Quantile(IDistribution distribution, double z) =>
        z <= 0 ? distribution.LowerQuantile(StandardNormal.Cdf(z)) : distribution.UpperQuantile(StandardNormal.Cdf(-z));

    /// <summary>An odd number of values, so that the last vector is not full.</summary>
    private static double[] Spread(double from, double to) => [.. Enumerable.Range(0, 2003).Select(i => double.Lerp(from, to, (i + 0.37) / 2003))];

    /// <summary>A subnormal result may differ in its last bit.</summary>
    private static void Same(double expected, double actual, double tolerance) =>
        Near.Relative(expected, Math.Abs(expected - actual) <= double.Epsilon ? expected : actual, tolerance);
}
