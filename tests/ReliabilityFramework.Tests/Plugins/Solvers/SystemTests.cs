using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>Leaves that share variables. Given the one shared load they are independent, so a quadrature over it is the reference.</summary>
public sealed class SystemTests
{
    private const string Four = "a, b, c, d";

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("system-form", 3, 1, 0.01)]
    [InlineData("system-form", 3, 3, 0.01)]
    [InlineData("system-form", 12, 3, 0.02)]
    [InlineData("system-form", 16, 6, 0.08)]
    [InlineData("auto", 12, 3, 0.08)]
    public void K_of_n_members_under_one_load(string solver, int n, int k, double tolerance)
    {
        var result = Members(n, $"atleast({k}, {string.Join(", ", Enumerable.Range(0, n).Select(i => $"m{i}"))})", solver);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        var expected = OverLoad(p => Enumerable.Range(k, n - k + 1).Sum(count => Binomial.PMF(p, n, count)));
        Near.Relative(expected, result.Probability, tolerance);

        var share = OverLoad(p => p * Enumerable.Range(k - 1, n - k + 1).Sum(count => Binomial.PMF(p, n - 1, count))) / expected;
        Near.Absolute(share, result.Tables["leaves"].Rows.Average(row => row[0]), 0.03);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("system-form", 0.01)]
    [InlineData("auto", 0.05)]
    [InlineData("subset", 0.15)]
    public void Many_small_basic_events_beside_limit_states(string solver, double tolerance)
    {
        var events = string.Concat(Enumerable.Range(0, 60).Select(i => $"'e{i}': {{ 'probability': 1e-4 }},"));
        var any = string.Join(" or ", Enumerable.Range(0, 30).Select(i => $"e{i}"));
        var pairs = string.Join(" or ", Enumerable.Range(15, 15).Select(i => $"(e{2 * i} and e{2 * i + 1})"));
        var result = Members(3, $"(m0 and m1) or (m2 and ({any})) or {pairs}", solver, events);

        var (one, two) = (1 - Math.Pow(1 - 1e-4, 30), 1 - Math.Pow(1 - 1e-8, 15));
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(two + (1 - two) * OverLoad(p => p * p + (1 - p * p) * p * one), result.Probability, tolerance);
    }

    [Theory]
    [InlineData($"atleast(1, {Four})", 9.9460e-3)]
    [InlineData($"atleast(4, {Four})", 1.1115e-5)]
    [InlineData("a or b or c or d", 9.9460e-3)]
    public void Four_planes_with_product_correlations(string top, double expected)
    {
        var variables = "swxyz".Select(name => $"'{name}': {InProcess.StandardNormal}");
        var result = InProcess.Solve($$"""
            { 'variables': { {{string.Join(',', variables)}} }, 'analyses': { 'risk': { 'solver': 'system-form', 'event': '{{top}}' } },
              'events': { 'a': '0.9 * s + sqrt(0.19) * w > 2.5', 'b': '0.8 * s + 0.6 * x > 2.7',
                          'c': '0.7 * s + sqrt(0.51) * y > 3', 'd': '0.6 * s + 0.8 * z > 3.2' } }
            """);
        Near.Relative(expected, result.Probability, 0.008);
        Near.Absolute(0.72, result.Tables["correlations"].Rows[0][1], 1e-4);
        (string Name, double Value)[] bounds =
            [("cornellLower", 6.2097e-3), ("cornellUpper", 1.1714e-2), ("ditlevsenLower", 9.7317e-3), ("ditlevsenUpper", 1.0053e-2)];
        Assert.All(top.StartsWith("a or", StringComparison.Ordinal) ? bounds : [], bound => Near.Relative(bound.Value, result.Values[bound.Name], 2e-4));
    }

    [Theory]
    [InlineData("x > 2 and y > 2", "'correlations': [['x', 'y', 0.5]],", 4.0529e-3)]
    [InlineData("x > 2 and x < 3", "", 0.02275013 - 0.00134990)]
    [InlineData("abs(x) > 3 and y > 1", "", 2 * 0.00134990 * 0.15865525)]
    [InlineData("x > 1 xor y > -1", "", 0.15865525 * 0.15865525 + 0.84134475 * 0.84134475)]
    public void Correlated_dependent_and_two_sided_leaves(string top, string sections, double expected) =>
        Near.Relative(expected, InProcess.SolveEvent(top, "'solver': 'system-form'", sections).Probability, 0.008);

    [Fact]
    public void Planes_that_are_wrong_where_the_system_fails_are_not_trusted()
    {
        // Each leaf is nearly flat near its own design point, and bends far from it.
        var result = InProcess.SolveEvent("x + 0.01 * y^4 > 3 and y > 3", "'solver': 'system-form'");
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
    }

    [Fact]
    public void A_priority_and_counts_only_one_order()
    {
        // Exponential lives of rates 1 and 2: P(A < B < T) = (1 − e^(−2T)) − (2/3)(1 − e^(−3T)).
        var result = InProcess.Solve("""
            { 'variables': { 'A': { 'distribution': 'exponential', 'rate': 1 }, 'B': { 'distribution': 'exponential', 'rate': 2 } },
              'analyses': { 'risk': { 'event': 'pand(A, B, 0.5)', 'samples': 400000 } } }
            """);
        Near.Proportion(1 - Math.Exp(-1) - 2.0 / 3 * (1 - Math.Exp(-1.5)), result.Probability, 400_000);
        Assert.All(result.Tables["leaves"].Rows, row => Assert.Equal(1, row[0]));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_sample_shows_how_wrong_independence_is()
    {
        using var scratch = new Scratch().Sample("fault-tree");
        var exit = scratch.Relia("run", ".", "--json");

        var (scale, sigma, bolt) = (15 * Math.Sqrt(6) / Math.PI, Math.Sqrt(Math.Log(1.0064)), 1 - Math.Exp(-0.003));
        double Mean(Func<double, double> of) => Integrate.GaussLegendre(
            y => Math.Exp(-y - Math.Exp(-y)) * of(
                Normal.CDF(Math.Log(200) - sigma * sigma / 2, sigma, Math.Log(100 + scale * (y - Constants.EulerMascheroni)))), -3, 40, 400);
        double Collapse(double p) => p * p + 2 * p * (1 - p) * (p + (1 - p) * bolt);

        Assert.Equal(0, exit.Code);
        Near.Relative(Mean(Collapse), exit["analyses/sharedLoad/probability"], 0.04);
        Near.Relative(Mean(Collapse), exit["analyses/firstOrder/probability"], 0.1);
        Near.Relative(Collapse(Mean(p => p)), exit["analyses/asIfIndependent/probability"], 0.02);
    }

    private static double OverLoad(Func<double, double> given) =>
        Integrate.GaussLegendre(load => Normal.PDF(0, 1, load) * given(Normal.CDF(5, 0.7, load)), -6, 12, 300);

    private static AnalysisResult Members(int count, string top, string solver, string events = "") => InProcess.Solve($$"""
        { 'variables': { {{string.Concat(Enumerable.Range(0, count).Select(i => $"'R{i}': {{ 'distribution': 'normal', 'mean': 5, 'std': 0.7 }},"))}}
                         'S': {{InProcess.StandardNormal}} },
          'events': { {{events}} {{string.Concat(Enumerable.Range(0, count).Select(i => $"'m{i}': 'R{i} < S',"))}} },
          'analyses': { 'risk': { 'solver': '{{solver}}', 'event': '{{top}}' } } }
        """);
}
