namespace ReliabilityFramework.Tests.Plugins.Damage;

/// <summary>Loads and geometries at which a short cut would give a life that is too long.</summary>
public sealed class UnusualLoadTests
{
    private const string Paris = "'law': { 'type': 'paris', 'C': 1e-11, 'n': 3 }";
    private const string Plain = $"'type': 'crack-growth', {Paris}, 'geometry': {{ 'type': 'constant', 'Y': 1 }}";
    private const string AtHole = $"{Paris}, 'stressRange': 150, 'Kt': 2.6, 'holeRadius': 0.003, 'finalSize': 0.01, 'toughness': 15";

    /// <summary>The size at which K = 15 in the bore of that hole.</summary>
    private static readonly double CriticalAtHole = Math.Pow(15 / (2.2 * 2.6 / Math.PI * 150), 2) / Math.PI;

    [Fact]
    public void No_overload_retards_the_cycles_before_the_first_one()
    {
        var life = Output($$"""
            {{Plain}}, 'spectrum': { 'type': 'blocks', 'max': [100, 220], 'cycles': [50000, 1] },
            'retardation': { 'type': 'willenborg', 'yieldStrength': 350 }, 'initialSize': 0.01, 'finalSize': 0.012
            """);

        Near.Relative(ParisLife(100, 0.01, 0.012), life, 1e-4);
    }

    [Fact]
    public void A_long_retarded_life_agrees_with_a_count_of_every_cycle()
    {
        var life = Output($$"""
            {{Plain}}, 'spectrum': { 'type': 'blocks', 'max': [100, 200], 'cycles': [1000, 1] },
            'retardation': { 'type': 'wheeler', 'yieldStrength': 350, 'exponent': 3 }, 'initialSize': 0.005, 'finalSize': 0.012
            """);

        var (a, reach, cycles) = (0.005, 0.0, 0);
        for (; a < 0.012; cycles++)
        {
            var k = (cycles % 1001 == 1000 ? 200 : 100) * Math.Sqrt(Math.PI * a);
            var zone = k * k / (350 * 350 * 2 * Math.PI);
            reach = Math.Max(reach, a + zone);
            a += 1e-11 * k * k * k * Math.Pow(zone / (reach - a), 3);
        }

        Assert.True(cycles > 1_001_000);
        Near.Relative(cycles, life, 1e-3);
    }

    [Fact]
    public void Willenborg_with_nothing_to_retard_keeps_the_compressive_part()
    {
        var life = Output($$"""
            {{Plain}}, 'spectrum': { 'type': 'blocks', 'max': [120, 100], 'min': [-80, -100], 'cycles': [1, 100] },
            'retardation': { 'type': 'willenborg', 'yieldStrength': 350, 'threshold': 1000 }, 'initialSize': 0.001, 'finalSize': 0.01
            """);

        Near.Relative(ParisLife(200, 0.001, 0.01), life, 1e-3);
    }

    [Theory]
    [InlineData("damage-curve", "100.02")]
    [InlineData("damage-curve", "100.1")]
    [InlineData("double-damage-curve", "100.00001")]
    [InlineData("double-damage-curve", "100.1")]
    public void A_ripple_in_a_history_does_no_damage(string rule, string ripple)
    {
        var inputs = $$"""
            'type': 'crack-initiation', 'curve': { 'type': 'basquin', 'strengthCoefficient': 900, 'b': -0.09 }, 'rule': '{{rule}}',
            'spectrum': { 'type': 'history', 'stresses': [100, {{ripple}}, -300, 300] }
            """;

        Near.Relative(0.5 * Math.Pow(3, 1 / 0.09), Output(inputs, "passes"), 1e-4);
    }

    [Theory]
    [InlineData("'maxStress': 50, 'stressRatio': -2")]
    [InlineData("'spectrum': { 'type': 'blocks', 'max': [50, 60], 'min': [-100, 60] }")]
    public void A_negative_Y_breaks_the_part_at_the_trough(string load)
    {
        var inputs = $$"""
            'type': 'crack-growth', {{Paris}}, 'geometry': { 'type': 'table', 'sizes': [0, 1], 'Y': [-1, -1] }, {{load}}, 'initialSize': 0.002, 'toughness': 30
            """;

        Near.Relative(0.09 / Math.PI, Output(inputs, "criticalSize"), 1e-6);
        Near.Relative(0.09 / Math.PI, Output(inputs, "endSize"), 1e-3);
    }

    [Fact]
    public void A_surface_crack_that_arrests_has_a_critical_size()
    {
        const string Inputs = """
            'type': 'crack-growth', 'law': { 'type': 'paris', 'C': 1e-11, 'n': 3, 'threshold': 5 }, 'geometry': { 'type': 'surface-crack', 'thickness': 50 },
            'maxStress': 300, 'stressRatio': 0.7, 'initialSize': 0.001, 'toughness': 30
            """;

        // At the surface of a semicircle in a thick plate, Y = 1.04 · 1.1 / √2.464.
        Assert.Equal(double.PositiveInfinity, Output(Inputs));
        Near.Relative(0.01 * 2.464 / (1.144 * 1.144 * Math.PI), Output(Inputs, "criticalSize"), 1e-5);
    }

    [Fact]
    public void A_pit_that_outgrows_its_crack_breaks_the_part_at_the_critical_size()
    {
        var life = Output($"'type': 'wei-corrosion-fatigue', {AtHole}, 'threshold': 3, 'cyclesPerDay': 0.01, "
            + "'pit': { 'type': 'power-law-pit', 'A': 1e-6, 'n': 1 }");

        Near.Relative(CriticalAtHole / 1e-6, life, 1e-6);
    }

    [Fact]
    public void A_pit_that_raises_K_raises_it_against_the_toughness_too()
    {
        var life = Output(
            $"'type': 'closure-corrosion-fatigue', {AtHole}, 'cyclesPerDay': 1, 'pit': {{ 'type': 'wei-pit', 'initialSize': 2e-4, 'current': 0 }}");

        // With a pit that stays as it is, K = Y S √(π (a + pit)).
        Near.Relative(ParisLife(2.2 * 2.6 / Math.PI * 150, 4e-4, CriticalAtHole), life, 1e-6);
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(100, false)]
    public void Stays_that_come_round_again_give_a_warning(int stays, bool warns)
    {
        var result = InProcess.Solve($$"""
            { 'models': { 'p': { 'type': 'power-law-pit', 'A': 1, 'n': 1, 'time': 100, 'environment':
                { 'type': 'rotation', 'stay': 1, 'stays': {{stays}}, 'severity': { 'distribution': 'lognormal', 'mean': 1, 'cov': 1 } } } },
              'analyses': { 'a': { 'event': 'p.size > 100', 'samples': 500 } } }
            """);

        Assert.Equal(warns, result.Warnings.Any(warning => warning.Contains("raise 'stays'", StringComparison.Ordinal)));
    }

    private static double Output(string inputs, string output = "life") => InProcess.Eval($"{{ 'models': {{ 'm': {{ {inputs} }} }} }}")[$"m.{output}"].Value;

    private static double ParisLife(double range, double from, double to) =>
        2 * (1 / Math.Sqrt(from) - 1 / Math.Sqrt(to)) / (1e-11 * Math.Pow(range * Math.Sqrt(Math.PI), 3));
}
