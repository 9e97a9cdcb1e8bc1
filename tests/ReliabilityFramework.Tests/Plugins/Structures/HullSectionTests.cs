using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Structures;

/// <summary>A girder of two flanges, 10 m apart. Each unit has 24,750 mm², and buckles at 240.84 MPa when it is new.</summary>
public sealed class HullSectionTests
{
    private const string Repair = "'repair': { 'coatingLife': 0, 'yieldStrength': 315, 'modulus': 205800 },";
    private const string Bottom = "'height': 0, 'count': 20";
    private const string Deck = "'height': 10000, 'count': 20";
    private const double FlangeArea = 20 * 24750;

    [Theory]
    [InlineData(10000)]
    [InlineData(9999.99)]
    public void The_weakest_group_of_a_flange_buckles_first(double height)
    {
        string[] groups = [Bottom, "'height': 10000, 'count': 10", FormattableString.Invariant($"'height': {height}, 'count': 10, 'cracked': 0.5")];
        Assert.All(BothWays(groups), order => Near.Relative(0.5 * 240.84 * FlangeArea * 1e4, Eval(Girder("", order))["h.saggingPanel"].Value, 1e-4));
    }

    /// <summary>With forces T and C in the flanges, equations 9.5 and 9.6 give 2 T C D / (T + C).</summary>
    [Fact]
    public void A_flange_of_two_steels_is_stretched_until_the_milder_yields()
    {
        string[] groups = ["'height': 0, 'count': 10, 'grade': 1.2", "'height': 0, 'count': 10", $"{Deck}, 'trippingStress': 200"];
        Assert.All(BothWays(groups), order => Near.Relative(2 * 315 * 200 / 515.0 * FlangeArea * 1e4, Eval(Girder("", order))["h.sagging"].Value, 1e-9));
    }

    /// <summary>The deck loses 4 mm in the first year, and so is renewed at once.</summary>
    [Theory]
    [InlineData("'pitted': 0.2")]
    [InlineData("'cracked': 0.2")]
    [InlineData("'dent': { 'depth': 50, 'diameter': 400, 'position': 400 }")]
    public void A_renewed_group_is_as_new(string damage)
    {
        var problem = Girder($"{Repair} 'age': 1,", Bottom, $"{Deck}, 'rate': 4, {damage}");
        Near.Relative(240.84 * FlangeArea * 1e4, Eval(problem)["h.saggingPanel"].Value, 1e-4);
        Assert.Contains(Warnings(problem), warning => warning.Contains("renewed", StringComparison.Ordinal));
    }

    [Fact]
    public void Groups_that_have_lost_as_much_are_renewed_together()
    {
        string[] groups = [$"{Bottom}, 'rate': 2", $"{Deck}, 'rate': 2"];
        var asBuilt = 2 * 315 * 240.84 / (315 + 240.84) * FlangeArea * 1e4;
        Assert.All(BothWays(groups), order => Near.Relative(asBuilt, Eval(Girder($"{Repair} 'age': 1,", order))["h.sagging"].Value, 1e-4));
    }

    /// <summary>A section modulus depends on the steel only through the plan.</summary>
    [Fact]
    public void The_plan_does_not_depend_on_the_samples_steel()
    {
        var problem = Girder($"{Repair} 'age': 28,", $"{Bottom}, 'rate': 0.1", $"{Deck}, 'rate': 0.15");
        var mild = problem.Replace("'h': { 'yieldStrength': 315", "'h': { 'yieldStrength': 150", StringComparison.Ordinal);
        Near.Relative(Eval(problem)["h.deckModulus"].Value, Eval(mild)["h.deckModulus"].Value, 1e-12);
    }

    [Theory]
    [InlineData(Repair, "'rate': 0.1, 'loss': 2", "group 2 has a 'loss'")]
    [InlineData("", "'dent': { 'depth': 50, 'diameter': 400, 'position': 900 }", "'position' is 900, beyond the 'spacing' of 800")]
    public void Damage_that_cannot_be_used_is_a_located_error(string keys, string damage, string message) =>
        Assert.Matches($"^problem.json:\\d+:\\d+: error: .*{message}", Assert.Single(Mistakes(Girder(keys, Bottom, $"{Deck}, {damage}"))));

    [Theory]
    [InlineData("'depth': 50, 'diameter': 400, 'position': 400", 0)]
    [InlineData("'depth': 50, 'diameter': 1600, 'position': 400", 1)]
    [InlineData("'depth': 50, 'diameter': 400, 'position': 700", 1)]
    [InlineData("'depth': 500, 'diameter': 80, 'position': 200", 1)]
    [InlineData("'depth': 1, 'diameter': 400, 'position': 400", 1)]
    public void A_dent_outside_its_fit_gives_a_warning(string dent, int count) =>
        Assert.Equal(count, Warnings(Girder("", Bottom, $"{Deck}, 'dent': {{ {dent} }}")).Count(warning => warning.Contains("dent", StringComparison.Ordinal)));

    private static string[][] BothWays(string[] groups) => [groups, [.. Enumerable.Reverse(groups)]];

    private static IReadOnlyList<string> Warnings(string girder) =>
        SolveEvent("x > h.sagging / 1e12", "'solver': 'form'", $"{girder.Trim()[1..^1]},").Warnings;

    private static string Girder(string keys, params string[] groups)
    {
        const string Unit = "'spacing': 800, 'thickness': 20, 'webHeight': 350, 'webThickness': 25, 'span': 4000";
        return $$"""
            { 'models': { 'h': { 'yieldStrength': 315, 'type': 'hull-girder', {{keys}} 'modulus': 205800,
              'groups': [{{string.Join(',', groups.Select(group => $"{{ {group}, {Unit} }}"))}}] } } }
            """;
    }
}
