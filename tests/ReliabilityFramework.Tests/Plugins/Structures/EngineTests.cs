using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Structures;

/// <summary>Blades, disks and liners.</summary>
public sealed class EngineTests
{
    private const string Rotor = "'type': 'mistuning', 'blades': 12, 'order': 3, 'coupling': 0.02, 'damping': 0.01";

    [Fact]
    public void The_Campbell_sample_agrees_with_the_closed_form()
    {
        using var scratch = new Scratch().Sample("campbell");
        var row = scratch.Run().Analyses["diagram"].Tables["crossings"].Rows[0];

        var blade = Normal.CDF(2100, 42, Math.Sqrt(140) * 10_000 / 60);
        Near.Relative(blade, row[0], 1e-3);
        Near.Relative(1 - Math.Pow(1 - blade, 24), row[1], 1e-3);
        Near.Relative(2100 * 60 / Math.Sqrt(140), row[3], 1e-4);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.01, 1.1657)]
    public void A_known_pattern_of_mistuning_amplifies_the_response(double size, double amplification)
    {
        var deviations = Enumerable.Range(0, 12).Select(blade => FormattableString.Invariant($"{size * Math.Sin(blade * blade):R}"));
        var values = Eval($"{{ 'models': {{ 'm': {{ {Rotor}, 'deviations': [{string.Join(',', deviations)}] }} }} }}");
        Near.Relative(amplification, values["m.amplification"].Value, 1e-3);
    }

    [Fact]
    public void Random_mistuning_has_the_mean_and_the_tail_of_a_separate_simulation()
    {
        var result = Solve($$"""
            { 'models': { 'm': { {{Rotor}}, 'std': 0.01 } },
              'analyses': { 'a': { 'solver': 'quasi-monte-carlo', 'response': 'm.amplification', 'samples': 4096, 'probabilities': [0.95] } } }
            """);
        Near.Absolute(1.25, result.Values["mean"], 0.006);
        Near.Absolute(1.44, result.Tables["cdf"].Rows[0][1], 0.02);
    }

    [Fact]
    public void Capability_follows_Goodman_Walker_and_Peterson()
    {
        const string Blade = "'type': 'vibration-capability', 'fatigueStrength': 400, 'meanStress': 300";
        var values = Eval($$"""
            { 'models': { 'g': { {{Blade}}, 'ultimateStrength': 1000 }, 'w': { {{Blade}}, 'gamma': 0.5 },
              'n': { {{Blade}}, 'ultimateStrength': 1000, 'notch': { 'depth': 1, 'radius': 0.25, 'materialLength': 0.25 } } } }
            """);
        Near.Relative(280, values["g.alternating"].Value, 1e-9);
        Near.Relative(280 / 3.0, values["n.alternating"].Value, 1e-9);

        var amplitude = values["w.alternating"].Value;
        Near.Relative(400, (300 + amplitude) / 2 * Math.Sqrt(2 * amplitude / (300 + amplitude)), 1e-6);
    }

    [Fact]
    public void The_liners_stress_changes_sign()
    {
        using var scratch = new Scratch().Sample("combustor-liner");
        var results = scratch.Run().Analyses;
        Near.Relative(Normal.CDF(14, double.Hypot(120, 119.3), 0), results["reversed"].Probability, 0.05);
        Near.Relative(-26.628, results["extremes"].Tables["cdf"].Rows[0][1], 1e-3);
        Near.Relative(28.126, results["extremes"].Tables["cdf"].Rows[1][1], 1e-3);
    }

    [Fact]
    public void A_disks_published_response_surface_has_its_moments()
    {
        const string Uniform = "{ 'distribution': 'uniform', 'lower': -1, 'upper': 1 }";
        const string Gaussian = "{ 'distribution': 'normal', 'mean': 0, 'std': 0.5 }";
        var result = Solve($$"""
            { 'variables': { 'a': {{Uniform}}, 'b': {{Uniform}}, 'c': {{Gaussian}}, 'd': {{Gaussian}}, 'g': {{Gaussian}}, 'f': {{Uniform}} },
              'analyses': { 'hoop': { 'solver': 'quasi-monte-carlo', 'samples': 262144, 'probabilities': [0.99],
                'response': '151.8 + 8.77*a + 0.41*b + 8.1*c + 4.14*d + 0.97*g + 0.79*f + 0.11*c^2 + 0.2*a*b + 0.37*a*g + 0.25*c*d' } } }
            """);
        Near.Relative(151.83, result.Values["mean"], 1e-3);
        Near.Relative(6.844, result.Values["std"], 1e-3);
        Near.Relative(167.1, result.Tables["cdf"].Rows[0][1], 1e-3);
    }
}
