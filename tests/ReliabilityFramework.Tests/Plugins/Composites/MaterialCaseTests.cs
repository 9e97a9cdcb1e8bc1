using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>Cases on the equations of Mahadevan, and of Pilla, Hammitt and Nikolaidis, worked apart from this code.</summary>
public sealed class MaterialCaseTests
{
    private const string Isotropic = "'modulus': 200, 'poisson': 0.3";

    /// <summary>From Hill's k, n, l, m, p = 30, 450, 10, 1, 1: EL = n − l² / k, νL = l / 2k, ET = 4m (kn − l²) / ((k + m) n − l²), νT = ET / 2m − 1.</summary>
    private const string Nanotube = """
        'modulus': '450 - 100 / 30', 'poisson': '10 / 60', 'transverseModulus': '4 * 13400 / 13850', 'transversePoisson': '2 * 13400 / 13850 - 1',
        'shearModulus': 1
        """;

    private const string Coating = "'coating': { 'modulus': 2, 'poisson': 0.3, 'fibreShare': 0.9, 'method': 'mori-tanaka' }";

    private const string Layup = """
        'plies': [{ 'angle': 90 }, { 'angle': 45 }, { 'angle': -45 }, { 'angle': 0 }], 'symmetric': true, 'thickness': 0.25,
        'material': { 'E1': 181000, 'E2': 10300, 'G12': 7170, 'nu12': 0.28 }
        """;

    private const string Hub = """
        'models': { 'G': '175.344 * (0.569 - 0.0861*E + 0.0231*P - 0.117*th - 0.000546*P^2 + 0.00376*th^2 + 0.0046*P*th)',
          'd': { 'type': 'delamination-onset', 'critical': 'Gc', 'fall': 58.571, 'G': 'G' } },
        'variables': { 'E': { 'distribution': 'normal', 'mean': 6.9, 'cov': 0.015 }, 'P': { 'distribution': 'normal', 'mean': 30, 'std': 3 },
          'th': { 'distribution': 'normal', 'mean': 10, 'std': 1 }, 'Gc': { 'distribution': 'normal', 'mean': 448.56, 'std': 36.6 } }
        """;

    [Theory]
    [InlineData(Isotropic, "'fraction': 0.01", 3.980, 2.124)]
    [InlineData(Isotropic, "'fraction': 0.01, 'random': true", 2.363, 2.363)]
    [InlineData(Nanotube, "'fraction': 0.08, 'random': true", 8.124, 8.124)]
    [InlineData(Nanotube, $"'fraction': 0.08, 'random': true, {Coating}", 7.501, 7.501)]
    public void Mori_Tanaka_gives_the_moduli_in_GPa(string fibre, string keys, double along, double across)
    {
        var values = Eval($$"""
            { 'models': { 'c': { 'type': 'micromechanics', {{keys}}, 'fibre': { {{fibre}} }, 'matrix': { 'modulus': 2, 'poisson': 0.3 } } } }
            """);
        Near.Relative(along, values["c.E1"].Value, 1e-3);
        Near.Relative(across, values["c.E2"].Value, 1e-3);
    }

    /// <summary>With d the squared distance from the mean, the excess kurtosis is E[d²] / E[d]² − 3, which is (sd / mean of d)² − 2.</summary>
    [Theory]
    [InlineData("bare", "withBare.E1", "3.7676", -1.165)]
    [InlineData("coated", "withCoated.E1", "3.5760", -1.158)]
    public void The_nanocomposites_modulus_is_nearly_uniform(string analysis, string modulus, string mean, double excessKurtosis)
    {
        using var scratch = new Scratch().Sample("nanocomposite").Edit("problem.json", modulus, $"({modulus} - {mean})^2")
            .Edit("problem.json", "16384", "4096");
        var squares = scratch.Run(Options with { Analyses = [analysis] }).Analyses[analysis].Values;
        Near.Absolute(excessKurtosis, Math.Pow(squares["std"] / squares["mean"], 2) - 2, 0.005);
    }

    /// <summary>The modulus is almost a sum of the inputs' effects, so the fibres' share is the variance that is left with the other two fixed.</summary>
    [Fact]
    public void The_fibres_cause_nearly_all_of_the_nanocomposites_scatter()
    {
        using var scratch = new Scratch().Sample("nanocomposite").Edit("problem.json", "16384", "1024");
        var std = scratch.Run(Options with { Set = ["matrix=1.9", "coating=2"], Analyses = ["coated"] }).Analyses["coated"].Values["std"];
        Near.Absolute(0.98, Math.Pow(std / 0.2280, 2), 0.005);
    }

    [Fact]
    public void The_plies_have_their_stresses_across_the_fibres()
    {
        var layup = Layup.Replace("'E1'", "'XT': 1500, 'XC': 1500, 'YT': 40, 'YC': 246, 'S': 68, 'E1'", StringComparison.Ordinal);
        var values = Eval($"{{ 'models': {{ 'p': {{ 'type': 'laminate', {layup}, 'Nx': 500 }} }} }}");
        Near.Relative(16.73, values["p.ply2.s2"].Value, 1e-3);
        Near.Relative(-0.595, values["p.ply4.s2"].Value, 1e-3);
        Assert.All(["p.ply1.s6", "p.ply4.s6"], name => Near.Absolute(0, values[name].Value, 1e-9));
    }

    /// <summary>The cross plies fail first, and both pairs at 45° after 4.510e6 cycles.</summary>
    [Theory]
    [InlineData("4.506e6", 0.25)]
    [InlineData("4.514e6", 0.75)]
    public void The_angle_plies_fail_together_in_fatigue(string cycles, double failed)
    {
        var values = Eval($$"""
            { 'models': { 'f': { 'type': 'laminate-fatigue', {{Layup}}, 'Nx': 300, 'time': {{cycles}}, 'along': { 'intercept': 1500, 'slope': -100 },
              'across': { 'intercept': 40, 'slope': -3 }, 'shear': { 'intercept': 68, 'slope': -6 } } } }
            """);
        Assert.Equal(failed, values["f.size"].Value);
    }

    [Fact]
    public void The_hub_has_its_life_at_the_means()
    {
        var values = Eval($"{{ {Hub} }}");
        Near.Relative(133.70, values["G"].Value, 1e-4);
        Near.Relative(2.375e5, values["d.life"].Value, 1e-3);
    }

    [Theory]
    [InlineData("1e4", 0.0367)]
    [InlineData("1e5", 0.308)]
    public void Simulated_hubs_delaminate(string cycles, double probability) => Near.Proportion(
        probability,
        Solve($"{{ {Hub}, 'analyses': {{ 'a': {{ 'solver': 'monte-carlo', 'samples': 200000, 'event': 'd.life < {cycles}' }} }} }}").Probability,
        200_000);
}
