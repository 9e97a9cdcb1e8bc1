using static ReliabilityFramework.Tests.Plugins.Damage.EndOfLifeTests;

namespace ReliabilityFramework.Tests.Plugins.Damage;

/// <summary>Damage whose conditions change along a life.</summary>
public sealed class ScatterTests
{
    /// <summary>A rate of 1e-6 whatever the size, over 20 cells: the life is a sum of lognormals with known covariances.</summary>
    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(0)]
    [InlineData(0.8)]
    public void A_random_process_on_the_rate_gives_the_life_s_exact_moments(double correlation)
    {
        var result = Moments(FormattableString.Invariant($$"""
            'type': 'crack-growth', 'law': { 'type': 'forman', 'C': 1e-6, 'n': 0, 'q': 0, 'Kc': 1e9 }, 'geometry': 'embedded-crack', 'maxStress': 1,
            'initialSize': 0.01, 'finalSize': 0.03, 'scatter': { 'cov': 0.5, 'length': 0.001, 'cells': 20, 'correlation': {{correlation}} }
            """), "life");
        var cells = Enumerable.Range(0, 20).ToList();
        var variance = cells.Sum(i => cells.Sum(j => 1e6 * 1.25 * (Math.Pow(1.25, Math.Pow(correlation, Math.Abs(i - j))) - 1)));

        Near.Relative(20_000 * Math.Sqrt(1.25), result["mean"], 0.005);
        Near.Relative(Math.Sqrt(variance), result["std"], 0.02);
    }

    [Fact]
    public void With_scatter_the_size_at_the_end_of_life_is_the_final_size()
    {
        const string Crack = "'type': 'crack-growth', 'law': { 'type': 'paris', 'C': 1e-10, 'n': 3 }, 'geometry': 'embedded-crack', 'maxStress': 100, "
            + "'initialSize': 0.01, 'finalSize': 0.02, 'scatter': { 'cov': 0, 'length': 0.0013 }";
        Near.Relative(0.02, InProcess.Eval($"{{ 'models': {{ 'a': {{ {Crack} }}, 'b': {{ {Crack}, 'time': 'a.life' }} }} }}")["b.size"].Value, 1e-7);
    }

    /// <summary>With the depth linear in the exposure, 25 stays cut its scatter to a fifth of that of one draw.</summary>
    [Fact]
    public void Rotation_among_airports_averages_the_severity()
    {
        var result = Moments(
            "'type': 'power-law-pit', 'A': 1, 'n': 1, 'time': 100, "
            + "'environment': { 'type': 'rotation', 'stay': 4, 'stays': 25, 'severity': { 'distribution': 'exponential', 'mean': 2 } }",
            "size");
        Near.Relative(200, result["mean"], 0.005);
        Near.Relative(200 / 5.0, result["std"], 0.02);
    }

    [Fact]
    public void A_schedule_adds_the_increments_of_the_pit_s_volume()
    {
        var values = Eval(
            "'initialSize': 2e-5, 'current': 0.5, 'time': 1650, 'finalSize': 9.569104558e-05, "
                + "'environment': { 'type': 'schedule', 'durations': [100, 300], 'severities': [2, 0] }",
            "wei-pit");
        Near.Relative(Math.Cbrt(8e-15 + 900 * 8.682214892e-16), values["size"], 1e-9);
        Assert.InRange(values["life"], 1699.99, 2000.01);
    }

    [Fact]
    public void Thickness_is_lost_once_the_coating_has_failed()
    {
        var values = Eval("'thickness': 10, 'rate': 0.5, 'exponent': 0.5, 'coatingLife': 5, 'finalSize': 2.5, 'time': 21", "thickness-loss");
        Assert.Equal((30, 2, 8, 1.25), (values["life"], values["size"], values["remaining"], values["stressFactor"]));
    }

    [Theory]
    [InlineData("wei-corrosion-fatigue", "'threshold': 3, 'criterion': 'kondo'")]
    [InlineData("closure-corrosion-fatigue", "'pitAmplifies': true")]
    [InlineData("simultaneous-corrosion-fatigue",
        "'initiationSize': 5e-4, 'thicknessLoss': 1e-5, 'curve': { 'type': 'basquin', 'strengthCoefficient': 900, 'b': -0.12 }")]
    public void Corrosion_fatigue_takes_a_customer_s_pit_and_law_and_its_size_agrees_with_its_life(string type, string more)
    {
        var inputs = "'pit': { 'type': 'acme-pit', 'rate': 1e-6 }, 'law': { 'type': 'acme-law', 'C': 1e-10 }, "
            + $"'stressRange': 90, 'Kt': 2.6, 'holeRadius': 0.003, 'cyclesPerDay': 5, 'finalSize': 0.01, {more}";
        var life = Eval(inputs, type)["life"];
        var sizes = new[] { 0, 0.1, 0.5, 1 }.Select(part => Eval(FormattableString.Invariant($"{inputs}, 'time': {part * life}"), type)["size"]).ToList();

        Assert.Equal(sizes.Order(), sizes);
        Near.Relative(2e-5, sizes[0], 1e-9);
        Near.Relative(0.01, sizes[^1], 1e-6);
    }

    [Fact]
    public void A_law_s_own_threshold_does_not_arrest_a_crack_whose_pit_still_grows()
    {
        const string Inputs =
            "'pit': { 'type': 'wei-pit', 'initialSize': 2e-5, 'current': 0.5 }, 'law': { 'type': 'paris', 'C': 3.95e-11, 'n': 3.55, 'threshold': 3 }, "
            + "'stressRange': 90, 'Kt': 2.6, 'holeRadius': 0.003, 'cyclesPerDay': 10, 'finalSize': 0.01, 'threshold': ";
        Assert.All(["3", "1"], threshold => Near.Relative(10185.67101, Eval(Inputs + threshold, "wei-corrosion-fatigue")["life"], 1e-6));
    }

    private static IReadOnlyDictionary<string, double> Moments(string model, string output) =>
        InProcess.Solve($"{{ 'models': {{ 'm': {{ {model} }} }}, 'analyses': {{ 'a': {{ 'response': 'm.{output}', 'samples': 40000 }} }} }}").Values;
}
