using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Structures;

/// <summary>Corrosion, cracks and the ageing girder, worked from the equations of Paik and Thayamballi apart from this code. Times are in years.</summary>
public sealed class ShipAgeingTests
{
    private const string Levelling = "'longTermLoss': 2, 'transitionTime': 10";

    [Theory]
    [InlineData("'time': 20", 1.427)]
    [InlineData("'time': 20, 'exponent': 2", 1.581)]
    [InlineData("'time': 7", 0)]
    [InlineData("'time': 1e6", 2)]
    public void Corrosion_levels_off(string keys, double loss) => Near.Relative(loss, Eval(Rust($"{Levelling}, {keys}"))["r.size"].Value, 1e-3);

    /// <summary>Half of the long-term loss takes (ln 2)^(1 / exponent) transition times.</summary>
    [Theory]
    [InlineData("'finalSize': 1", 7.5 + 6.931471806)]
    [InlineData("'finalSize': 1, 'exponent': 2", 7.5 + 8.325546112)]
    [InlineData("'finalSize': 2", double.PositiveInfinity)]
    [InlineData("'finalSize': 3", double.PositiveInfinity)]
    public void A_loss_that_levels_off_may_never_end_the_life(string keys, double life) =>
        Near.Relative(life, Eval(Rust($"{Levelling}, {keys}"))["r.life"].Value, 1e-9);

    [Fact]
    public void A_long_term_loss_beyond_the_thickness_eats_through_the_plate()
    {
        var values = Eval(Rust("'longTermLoss': 40, 'transitionTime': 10, 'time': 100"));
        Near.Relative(7.5 + 10 * Math.Log(2), values["r.life"].Value, 1e-9);
        Assert.Equal(20, values["r.size"].Value);
    }

    [Fact]
    public void The_long_term_loss_may_be_random()
    {
        var result = SolveEvent(
            "r.life < 20", "'solver': 'form'", "'models': { 'r': { 'type': 'thickness-loss', 'thickness': 20, 'coatingLife': 7.5, 'finalSize': 1, "
            + "'longTermLoss': '1.2 * exp(0.05 * x)', 'transitionTime': 10 } },");
        Near.Absolute(-Math.Log(1.2 * (1 - Math.Exp(-1.25))) / 0.05, result.Beta, 1e-3);
    }

    [Theory]
    [InlineData("")]
    [InlineData("'longTermLoss': 2")]
    [InlineData("'rate': 0.1, 'transitionTime': 10")]
    [InlineData($"'rate': 0.1, {Levelling}")]
    public void Corrosion_needs_one_whole_law(string keys) =>
        Assert.Matches("^problem.json:1:.*either 'rate', or both 'longTermLoss' and 'transitionTime'", Assert.Single(Mistakes(Rust(keys))));

    /// <summary>The crack starts at the age of 5. The second stress range, in MPa, is that of a tanker's deck in a storm.</summary>
    [Fact]
    public void A_crack_grows_slowly_and_then_runs_away()
    {
        const string Crack = """
            'type': 'crack-growth', 'law': { 'type': 'paris', 'C': 6.94e-12, 'n': 3.07 }, 'geometry': { 'type': 'constant', 'Y': 1.12 },
            'initialSize': 0.001, 'finalSize': 1e9, 'time': '10 * 3153600'
            """;
        var values = Eval($"{{ 'models': {{ 'calm': {{ {Crack}, 'maxStress': 25 }}, 'storm': {{ {Crack}, 'maxStress': 118.6 }} }} }}");

        Near.Relative(3.243e-3, values["calm.size"].Value, 1e-3);
        Near.Relative(21.41, values["calm.life"].Value / 3153600, 1e-3);
        Near.Absolute(0.18, values["storm.life"].Value / 3153600, 0.005);
    }

    /// <summary>In the last row, pits leave 0.7148 of every compressive strength, and all of the tensile one.</summary>
    [Theory]
    [InlineData(20, "", 9.982)]
    [InlineData(25, "", 9.649)]
    [InlineData(0, "'pitted': '1 - 0.7148^(1 / 0.73)',", 9.043)]
    public void The_girder_has_its_strength_at_the_means(int age, string damage, double sagging)
    {
        using var scratch = Girder(age).Edit("problem.json", "{ \"height\"", $"{{ {damage.Replace('\'', '"')} \"height\"")
            .Edit("problem.json", "\"mean\": 315", "\"median\": 315").Edit("problem.json", "\"rateFactor\": \"corrosion\",", "");
        Near.Relative(sagging * 1e12, scratch.Eval()["hull.sagging"].Value, 1e-3);
    }

    [Theory]
    [InlineData(0, "form", false, 3.226)]
    [InlineData(15, "importance-sampling", false, 2.922)]
    [InlineData(25, "importance-sampling", false, 2.499)]
    [InlineData(25, "importance-sampling", true, 2.974)]
    public void The_girder_has_its_beta(int age, string solver, bool isRepaired, double beta)
    {
        using var scratch = Girder(age).Edit("problem.json", "// \"repair\"", isRepaired ? "\"repair\"" : "//");
        Near.Absolute(beta, scratch.Run(Options with { Solver = solver, Analyses = ["collapse"] }).Analyses["collapse"].Beta, 0.01);
    }

    private static string Rust(string keys) => $"{{ 'models': {{ 'r': {{ 'type': 'thickness-loss', 'thickness': 20, 'coatingLife': 7.5, {keys} }} }} }}";

    private static Scratch Girder(int age) => new Scratch().Sample("hull-girder").Edit("problem.json", "\"age\": 20", $"\"age\": {age}");
}
