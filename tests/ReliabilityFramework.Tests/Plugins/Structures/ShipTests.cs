using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Structures;

/// <summary>The equations are those of Paik and Thayamballi, and the expected values were worked from them independently.</summary>
public sealed class ShipTests
{
    private const string Repair = "'repair': { 'coatingLife': 7.5, 'yieldStrength': 315, 'modulus': 205800 },";

    [Theory]
    [InlineData(233, 42, 0.833, 3922.5, 3681.5, 2318, 2559, 984)]
    [InlineData(282, 50, 0.826, 7124.1, 6660.6, 4210, 4673, 938)]
    [InlineData(230.6, 41.8, 0.831, 3807.7, 3569.8, 2250, 2488, 986)]
    public void Rule_and_storm_moments_of_three_ships(
        double length, double breadth, double block, double waveSagging, double waveHogging, double stillSagging, double stillHogging, double waves)
    {
        var ship = FormattableString.Invariant($"'length': {length}, 'breadth': {breadth}, 'block': {block}");
        var values = Eval($"{{ 'models': {{ 's': {{ 'type': 'ship-loads', {ship}, 'stormRms': 800 }} }} }}");

        string[] names = ["waveSagging", "waveHogging", "stillSagging", "stillHogging", "waves"];
        Assert.All(
            names.Zip([waveSagging, waveHogging, stillSagging, stillHogging, waves]), one => Near.Relative(one.Second, values[$"s.{one.First}"].Value, 1e-3));
        Assert.InRange(values["s.stormStd"].Value / values["s.stormMean"].Value, 0.089, 0.0905);
    }

    [Theory]
    [InlineData(0, "", 10.807)]
    [InlineData(15, "", 10.313)]
    [InlineData(30, "", 9.316)]
    [InlineData(25, Repair, 10.376)]
    [InlineData(30, Repair, 10.253)]
    public void A_girder_weakens_with_age_until_it_is_repaired(int age, string repair, double sagging) =>
        Near.Relative(sagging * 1e12, Eval(Girder($"{repair} 'age': {age},", ""))["hull.sagging"].Value, 1e-3);

    [Fact]
    public void The_other_modes_are_a_stress_times_the_section_modulus()
    {
        var values = Eval(Girder("", "'trippingStress': 200,"));
        var slenderness = 800.0 / 20 * Math.Sqrt(315 / 205800.0);
        var modulus = values["hull.deckModulus"].Value;

        (double Count, double Height)[] groups = [(55, 21000), (35, 14000), (35, 7000), (90, 0)];
        var axis = groups.Sum(group => group.Count * group.Height) / 215;
        Near.Relative(groups.Sum(group => 24750 * group.Count * Math.Pow(group.Height - axis, 2)) / (21000 - axis), modulus, 1e-3);
        Near.Relative(240.84 * modulus, values["hull.saggingPanel"].Value, 1e-3);
        Near.Relative(315 * 1.274 / slenderness * modulus, values["hull.saggingPlate"].Value, 1e-3);
        Near.Relative(200 * modulus, values["hull.saggingTripping"].Value, 1e-3);
        Near.Relative(10.354e12, Eval(Girder("", ""))["hull.hogging"].Value, 1e-3);
    }

    [Theory]
    [InlineData("'pitted': 0.1,", 0.9260)]
    [InlineData("'cracked': 0.05,", 0.95)]
    [InlineData("'dent': { 'depth': 50, 'diameter': 400, 'position': 400 },", 0.8125)]
    [InlineData("'pitted': 0.1, 'cracked': 0.05, 'dent': { 'depth': 50, 'diameter': 400, 'position': 400 },", 0.7148)]
    public void Local_damage_multiplies_a_panels_strength(string damage, double factor) =>
        Near.Relative(factor * Eval(Girder("", ""))["hull.saggingPanel"].Value, Eval(Girder("", damage))["hull.saggingPanel"].Value, 1e-3);

    [Fact]
    public void Corrosion_and_cracks_of_the_damage_library_give_a_ships_losses()
    {
        var values = Eval("""
            { 'models': {
                'rust': { 'type': 'thickness-loss', 'thickness': 20, 'rate': 0.1, 'coatingLife': 7.5, 'time': 20 },
                'crack': { 'type': 'crack-growth', 'law': { 'type': 'paris', 'C': 6.94e-12, 'n': 3.07 }, 'geometry': { 'type': 'constant', 'Y': 1.12 },
                           'maxStress': 25, 'initialSize': 0.001, 'finalSize': 1, 'time': '15 * 3153600' } } }
            """);
        Near.Relative(1.25, values["rust.size"].Value, 1e-9);
        Near.Relative(9.531e-3, values["crack.size"].Value, 1e-3);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(0, false, 3.183)]
    [InlineData(20, false, 2.725)]
    [InlineData(30, false, 2.244)]
    [InlineData(30, true, 2.889)]
    public void The_sample_gives_beta_against_age(int age, bool isRepaired, double beta)
    {
        using var scratch = new Scratch().Sample("hull-girder").Edit("problem.json", "// \"repair\"", isRepaired ? "\"repair\"" : "//");
        var exit = scratch.Relia("run", ".", "--json", "--analysis", "collapse", "--set", $"age={age}");
        Assert.Equal(0, exit.Code);
        Near.Absolute(beta, exit["analyses/collapse/beta"], 0.02);
    }

    private static string Girder(string keys, string ofEachGroup)
    {
        (int Height, int Count, string Rate)[] sections = [(21000, 55, "0.15"), (14000, 35, "0.08"), (7000, 35, "0.08"), (0, 90, "0.08")];
        const string Unit = "'spacing': 800, 'thickness': 20, 'webHeight': 350, 'webThickness': 25, 'span': 4000";
        var groups = from one in sections
                     select $"{{ {ofEachGroup} 'height': {one.Height}, 'count': {one.Count}, 'rate': {one.Rate}, {Unit} }}";
        return $$"""
            { 'models': { 'hull': { 'type': 'hull-girder', {{keys}} 'yieldStrength': 315, 'modulus': 205800, 'coatingLife': 7.5,
              'groups': [{{string.Join(',', groups)}}] } } }
            """;
    }
}
