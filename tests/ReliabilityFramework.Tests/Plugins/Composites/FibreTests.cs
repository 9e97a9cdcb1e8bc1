using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>The cases of Pilla, Hammitt and Nikolaidis, worked independently from their equations. Moduli are in GPa.</summary>
public sealed class FibreTests
{
    private const string Coating = "'random': true, 'coating': { 'modulus': 2, 'poisson': 0.3, 'fibreShare': 0.9, 'method':";

    [Theory]
    [InlineData("1.9", "'fraction': 0.01", 3.881, 2.020)]
    [InlineData("1.9", "'fraction': 0.01, 'random': true", 2.262, 2.262)]
    [InlineData("2", "'fraction': 0.08, 'random': true", 5.074, 5.074)]
    [InlineData("2", $"'fraction': 0.08, {Coating} 'cylinders' }}", 4.751, 4.751)]
    [InlineData("2", $"'fraction': 0.08, {Coating} 'halpin-tsai' }}", 4.758, 4.758)]
    [InlineData("2", "'fraction': 0.5, 'method': 'mixtures'", 101, 1 / (0.5 / 200 + 0.5 / 2))]
    [InlineData("2", "'fraction': 0.5, 'method': 'halpin-tsai'", 101, 2 * (102 + 99) / (102 - 49.5))]
    [InlineData("2", "'fraction': 1, 'method': 'cylinders'", 200, 200)]
    public void The_rules_give_the_moduli(string matrix, string keys, double along, double across)
    {
        var values = Eval($$"""
            { 'models': { 'c': { 'type': 'micromechanics', {{keys}},
              'fibre': { 'modulus': 200, 'poisson': 0.3 }, 'matrix': { 'modulus': {{matrix}}, 'poisson': 0.3 } } } }
            """);
        Near.Relative(along, values["c.E1"].Value, 1e-3);
        Near.Relative(across, values["c.E2"].Value, 1e-3);
    }

    /// <summary>
    /// For the cylinders, the fibre, its sleeve and the composite around them were solved as a boundary-value problem. For Halpin-Tsai,
    /// ν₂₃ = 1 − E₂ / 2k − 2 ν₁₂² E₂ / E₁, with Hill's bulk modulus k.
    /// </summary>
    [Theory]
    [InlineData("cylinders", "72", "3.5", "0.35", "0.6", 12.42751, 0.387506)]
    [InlineData("cylinders", "200", "2", "0.49", "0.3", 5.196411, 0.913009)]
    [InlineData("cylinders", "200", "2", "0.45", "0", 2, 0.45)]
    [InlineData("cylinders", "200", "2", "0.45", "1", 200, 0.2)]
    [InlineData("halpin-tsai", "72", "3.5", "0.35", "0.6", 14.88654, 0.263481)]
    [InlineData("halpin-tsai", "200", "2", "0.45", "0.5", 7.657143, 0.704540)]
    public void The_constants_across_the_fibres_belong_to_one_material(
        string method, string fibre, string matrix, string poisson, string fraction, double across, double poissonAcross)
    {
        var values = Eval($$"""
            { 'models': { 'c': { 'type': 'micromechanics', 'method': '{{method}}', 'fraction': {{fraction}},
              'fibre': { 'modulus': {{fibre}}, 'poisson': 0.2 }, 'matrix': { 'modulus': {{matrix}}, 'poisson': {{poisson}} } } } }
            """);
        Near.Relative(across, values["c.E2"].Value, 1e-5);
        Near.Relative(poissonAcross, values["c.nu23"].Value, 1e-5);
    }

    [Fact]
    public void The_nanocomposite_sample_has_the_scatter_of_its_modulus()
    {
        using var scratch = new Scratch().Sample("nanocomposite");
        var results = scratch.Run().Analyses;
        Near.Relative(3.7676, results["bare"].Values["mean"], 1e-3);
        Near.Relative(0.2539, results["bare"].Values["std"], 0.01);
        Near.Relative(3.5760, results["coated"].Values["mean"], 1e-3);
        Near.Relative(0.2280, results["coated"].Values["std"], 0.01);
    }

    [Theory]
    [InlineData(3543, 225, 9.11e-3)]
    [InlineData(3767, 252, 5.27e-3)]
    public void A_plate_of_that_material_buckles(int mean, int std, double probability)
    {
        var result = Solve($$"""
            { 'variables': { 'E': { 'distribution': 'normal', 'mean': {{mean}}, 'std': {{std}} }, 'F': { 'distribution': 'lognormal', 'mean': 1, 'cov': 0.3 } },
              'analyses': { 'a': { 'solver': 'integration', 'event': '4 * pi^2 * E * 4^3 / (12 * 0.91 * 200) < 2100 * F' } } }
            """);
        Near.Relative(probability, result.Probability, 2e-3);
    }

    [Fact]
    public void Degradation_is_a_product_of_factors()
    {
        var values = Eval("""
            { 'models': { 'd': { 'type': 'degradation', 'property': 100,
              'effects': [{ 'now': 320, 'reference': 20, 'final': 420, 'exponent': 0.5 }, { 'now': 1, 'final': 5, 'exponent': 2 }] } } }
            """);
        Near.Relative(100 * 0.5 * 0.64, values["d.value"].Value, 1e-12);
    }
}
