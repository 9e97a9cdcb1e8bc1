using static ReliabilityFramework.Tests.Plugins.Damage.EndOfLifeTests;

namespace ReliabilityFramework.Tests.Plugins.Damage;

public sealed class SpectrumTests
{
    private const string Crack = "'law': { 'type': 'paris', 'C': 1e-10, 'n': 3 }, 'geometry': { 'type': 'constant', 'Y': 1 }, 'initialSize': 0.002";

    /// <summary>Few passes are followed in order, and many at their mean rate.</summary>
    [Theory]
    [InlineData(5000, 0)]
    [InlineData(5000, 1.5)]
    [InlineData(20, 0)]
    [InlineData(20, 1.5)]
    public void A_spectrum_agrees_with_a_plain_sum_cycle_by_cycle(int between, double wheeler)
    {
        var (size, reach, cycles) = (0.002, 0.0, 0L);
        for (; size < 0.02; cycles++)
        {
            var k = (cycles % (between + 1) == 0 ? 150 : 100) * Math.Sqrt(Math.PI * size);
            var zone = Math.Pow(k / 350, 2) / (2 * Math.PI);
            reach = Math.Max(reach, size + zone);
            size += 1e-10 * k * k * k * Math.Pow(zone / (reach - size), wheeler);
        }

        var values = Eval(FormattableString.Invariant($$"""
            {{Crack}}, 'finalSize': 0.02, 'spectrum': { 'type': 'blocks', 'max': [150, 100], 'cycles': [1, {{between}}] },
            'retardation': { 'type': 'wheeler', 'yieldStrength': 350, 'exponent': {{wheeler}} }
            """));
        Near.Relative(cycles, values["life"], 1e-3);
        Near.Relative(values["life"] / (between + 1), values["passes"], 1e-12);
    }

    [Fact]
    public void A_critical_crack_lasts_until_the_load_that_breaks_it() => Assert.Equal(
        1000, Eval($"{Crack}, 'toughness': 20, 'spectrum': {{ 'type': 'blocks', 'max': [10, 300], 'cycles': [1000, 1] }}")["life"]);

    [Fact]
    public void A_spectrum_reads_from_the_columns_of_a_file_and_a_gap_in_one_is_refused()
    {
        using var scratch = new Scratch().Write("loads.csv", "Flight loads\n\nmax;min;n\n100;0;3\n150,5;50,5;2\n").Problem($$"""
            { 'models': { 'c': { 'type': 'crack-growth', {{Crack}}, 'finalSize': 0.008, 'spectrum': { 'type': 'blocks',
              'max': { 'file': 'loads.csv', 'column': 'max' }, 'min': { 'file': 'loads.csv', 'column': 'min' },
                  'cycles': { 'file': 'loads.csv', 'column': 'n' } } } } }
            """);
        Near.Relative(
            2 * (Math.Pow(0.002, -0.5) - Math.Pow(0.008, -0.5)) / (1e-10 * Math.Pow(100 * Math.Sqrt(Math.PI), 3)),
            scratch.Eval()["c.life"].Value,
            1e-5);

        scratch.Write("loads.csv", "max,min,n\n100,,3\n150,50,-2\n");
        Assert.Matches("loads.csv:2:2: .*is empty.*loads.csv:3:1: .*at least 0", string.Join(' ', scratch.Mistakes()));
    }

    /// <summary>Basquin with σf′ = 1000 and b = −0.1, for a cycle from 0 to 400 and an ultimate strength of 800.</summary>
    [Theory]
    [InlineData("", 200)]
    [InlineData(", 'correction': 'goodman', 'ultimateStrength': 800", 200 / 0.75)]
    [InlineData(", 'correction': 'gerber', 'ultimateStrength': 800", 200 / 0.9375)]
    [InlineData(", 'correction': 'swt'", 282.842712474619)]
    [InlineData(", 'correction': 'walker', 'gamma': 0.75", 237.841423000544)]
    [InlineData(", 'enduranceLimit': 250", 0)]
    [InlineData(", 'ultimateStrength': 390", double.PositiveInfinity)]
    public void A_stress_life_curve_takes_the_equivalent_reversed_amplitude(string options, double amplitude)
    {
        var values = Eval($"'curve': {{ 'type': 'basquin', 'strengthCoefficient': 1000, 'b': -0.1{options} }}, 'maxStress': 200, 'Kt': 2", "crack-initiation");
        Near.Relative(0.5 * Math.Pow(amplitude / 1000, -10), values["life"], 1e-9);
    }

    [Fact]
    public void Nonlinear_damage_over_many_passes_agrees_with_following_every_one()
    {
        var (ratio, cycles) = (0.0, 0.0);
        for (var exponent = Math.Pow(100, 0.4); ratio < 1; cycles += 101)
        {
            ratio = Math.Pow(Math.Pow(ratio + 1e-5, 1 / exponent) + 100 / 1e7, exponent);
        }

        var values = Eval(
            "'rule': 'damage-curve', 'curve': { 'type': 'table', 'cycles': [1e5, 1e7], 'amplitudes': [100, 50] }, "
            + "'spectrum': { 'type': 'blocks', 'max': [200, 100], 'cycles': [1, 100] }",
            "crack-initiation");
        Near.Relative(cycles, values["life"], 1e-3);
    }
}
