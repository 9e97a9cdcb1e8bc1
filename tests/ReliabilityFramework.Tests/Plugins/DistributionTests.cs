using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Probability;

namespace ReliabilityFramework.Tests.Plugins;

public sealed class DistributionTests
{
    // −Φ⁻¹(1e-18) and Φ⁻¹(0.3).
    private const double FarZ = 8.757290348782314;
    private const double NearZ = -0.5244005127080408;

    /// <summary>The quantiles at 1e-18, 0.3 and 1 − 1e-18, by bisection on each distribution's definition in 60-digit arithmetic (mpmath).</summary>
    public static TheoryData<string, double, double, double> Quantiles => new()
    {
        { "'normal', 'mean': -5, 'cov': 0.2", -13.75729034878, -5.524400512708, 3.757290348782 },
        { "'lognormal', 'mu': 1, 'sigma': 0.5", 0.03409361436025, 2.091328988688, 216.7284471765 },
        { "'lognormal', 'mean': 10, 'std': 3, 'location': 2", 2.312572617848, 8.193096326195, 181.5089711547 },
        { "'weibull', 'shape': 40, 'scale': 5e8", 177406694.6168, 487278017.2934, 548791289.0156 },
        { "'weibull', 'mean': 345, 'cov': 0.05", 66.96598403785, 338.3440114939, 409.3864008603 },
        { "'frechet', 'shape': 3, 'scale': 2, 'location': 1", 1.577919388005, 2.87999965677, 2000001 },
        { "'frechet', 'mean': 100, 'cov': 0.3", 42.16154518509, 83.43827244154, 256421.6683477 },
        { "'gumbel', 'mean': 1500, 'std': 350", 326.1142620666, 1291.824970821, 12652.98623629 },
        { "'gumbel-min', 'location': 10, 'scale': 2", -72.89306334779, 7.938139133683, 17.44880840629 },
        { "'gamma', 'shape': 0.5, 'scale': 2", 1.570796326795e-36, 0.1484718618325, 78.05916496911 },
        { "'gamma', 'mean': 50, 'cov': 0.2", 4.204516320704, 44.31330697732, 193.2978098064 },
        { "'gamma', 'shape': 2500, 'scale': 1", 2087.017376645, 2473.540272429, 2963.424778317 },
        { "'beta', 'alpha': 0.5, 'beta': 0.5", 2.467401100272e-36, 0.2061073738538, 1 },
        { "'beta', 'alpha': 20, 'beta': 3", 0.09683244469566, 0.8416271295312, 0.9999999134049 },
        { "'beta', 'mean': -6, 'std': 2, 'lower': -10, 'upper': 0", -9.999999995918, -7.276160579249, -6.2996062416e-06 },
        { "'uniform', 'lower': -4, 'upper': 0", -4, -2.8, -4e-18 },
        { "'log-uniform', 'lower': 0.1, 'upper': 100", 0.1, 0.7943282347243, 100 },
        { "'triangular', 'lower': 0, 'mode': 1, 'upper': 4", 2e-09, 1.101724650762, 3.999999996536 },
        { "'triangular', 'lower': 0, 'mode': 0, 'upper': 2", 1e-18, 0.3266799469318, 1.999999998 },
        { "'exponential', 'rate': 0.25", 4e-18, 1.426699775755, 165.7861266956 },
        { "'rayleigh', 'scale': 3", 4.242640687119e-09, 2.533801292702, 27.31368832893 },
        { "'student-t', 'dof': 3", -1033110.836043, -0.5843897274398, 1033110.836043 },
        { "'student-t', 'dof': 30, 'location': 5, 'scale': 2", -33.47231267694, 3.939961992187, 43.47231267694 },
        { "'poisson', 'mean': 100", 26, 95, 199 },
        { "'binomial', 'trials': 500, 'probability': 0.3", 67, 145, 244 },
        { "'normal', 'mean': 3, 'std': 2, 'truncate': [0, 9]", 1.438944100079e-17, 2.209667349283, 9 },
        { "'normal', 'mean': 0, 'std': 1, 'truncate': [9, null]", 9, 9.039075518501, 12.77514809151 },
        { "'gumbel', 'location': -3, 'scale': 1, 'truncate': [null, 0]", -6.725604718296, -3.226146934794, -2.008553692319e-17 },
        {
            "'mixture', 'weights': [0.999, 0.001], "
                + "'components': [{ 'distribution': 'normal', 'mean': 0, 'std': 1 }, { 'distribution': 'normal', 'mean': 2, 'std': 5 }]",
            -37.70672663085, -0.5244201478908, 41.70672663085
        },
        { "'discrete', 'values': [5, -1, 2, 9, 99], 'probabilities': [0.5, 2e-18, 0.5, 2e-18, 0]", -1, 2, 9 },
        { "'tabular', 'values': [0, 1, 2], 'cdf': [0, 0.6, 1]", 1e-18 / 0.6, 0.5, 2 },
        { "'tabular', 'values': [0, 1, 3], 'exceedance': [1, 2e-18, 0]", 1e-18, 0.3, 2 },
    };

    [Theory]
    [MemberData(nameof(Quantiles))]
    public void Both_tails_are_right_out_to_1e_minus_18(string distribution, double lowest, double middle, double highest)
    {
        var marginal = Marginal.Of(Variable(distribution).Distribution.Create());
        Near.Relative(lowest, marginal.FromStandardNormal(-FarZ), 1e-9);
        Near.Relative(middle, marginal.FromStandardNormal(NearZ), 1e-9);
        Near.Relative(highest, marginal.FromStandardNormal(FarZ), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Distributions))]
    public void Probabilities_quantiles_and_density_agree(string distribution)
    {
        var d = (IDistribution)Variable(distribution).Distribution.Create().Value;
        Assert.Equal((0, 1, 1, 0), (d.Cdf(-1e300), d.Survival(-1e300), Math.Round(d.Cdf(1e300), 14), d.Survival(1e300)));
        foreach (var p in new[] { 1e-4, 0.02, 0.45 })
        {
            var (low, high) = (d.LowerQuantile(p), d.UpperQuantile(p));
            if (d.IsDiscrete)
            {
                Assert.True(d.Cdf(low) >= p && d.Cdf(low - 0.5) < p && d.Survival(high) <= p && d.Survival(high - 0.5) > p);
                continue;
            }

            Near.Relative(p, d.Cdf(low), 1e-7);
            Near.Relative(p, d.Survival(high), 1e-7);
            Near.Relative(2e-4 * p / (d.LowerQuantile(1.0001 * p) - d.LowerQuantile(0.9999 * p)), d.Density(low), 1e-5);
        }
    }

    [Theory]
    [InlineData("'lognormal', 'median': 10, 'cov': 0.3, 'location': 4", null, 0.3)]
    [InlineData("'lognormal', 'median': 10, 'cov': 0.3", null, 0.3)]
    [InlineData("'weibull', 'mean': 10, 'cov': 0.0001", 10.0, 0.0001)]
    [InlineData("'weibull', 'mean': 10, 'std': 15, 'location': 2", 10.0, 1.5)]
    [InlineData("'gumbel-min', 'mean': 10, 'cov': 0.2", 10.0, 0.2)]
    [InlineData("'rayleigh', 'mean': 10", 10.0, 0.5227232008770631)]
    public void A_distribution_has_the_moments_that_it_was_given(string distribution, double? mean, double cov)
    {
        var marginal = Marginal.Of(Variable(distribution).Distribution.Create());
        var points = Enumerable.Range(-1200, 2401).Select(i => (X: marginal.FromStandardNormal(i / 100.0), Weight: Math.Exp(-i * i / 2e4))).ToList();
        double Expectation(Func<double, double> of) => points.Sum(point => point.Weight * of(point.X)) / points.Sum(point => point.Weight);
        var actual = Expectation(x => x);

        Near.Relative(10, mean is null ? marginal.FromStandardNormal(0) : actual, 1e-9);
        Near.Relative(cov, Math.Sqrt(Expectation(x => Math.Pow(x - actual, 2))) / actual, 1e-8);
    }

    [Theory]
    [InlineData("'binomial', 'trials': 3, 'probability': 0.5, 'truncate': [1, 2]", "v <= 1", 0.5)]
    [InlineData("'poisson', 'mean': 'm'", "v < 1", 0.5)]
    [InlineData("'exponential', 'mean': 1, 'truncate': ['m', null]", "v > m + log(4)", 0.25)]
    [InlineData("'mixture', 'components': [{ 'distribution': 'discrete', 'values': [0.3] }, { 'distribution': 'uniform', 'lower': 0, 'upper': 1 }]",
        "v >= 0.3 and v <= 0.3", 0.5)]
    public void Truncation_conditions_and_single_values_keep_their_probability(string distribution, string condition, double expected)
    {
        var result = InProcess.Solve($$"""
            { 'variables': { 'v': { 'distribution': {{distribution}} }, 'm': { 'distribution': 'exponential', 'mean': 1 } },
              'analyses': { 'a': { 'event': '{{condition}}', 'samples': 50000 } } }
            """);
        Near.Proportion(expected, result.Probability, 50_000);
    }

    public static TheoryData<string> Distributions => [.. Quantiles.Select(row => row.Data.Item1)];

    private static VariableNode Variable(string distribution) =>
        InProcess.Load($"{{ 'variables': {{ 'x': {{ 'distribution': {distribution} }} }} }}").Compiled.Scope.Nodes.Values.OfType<VariableNode>().Single();
}
