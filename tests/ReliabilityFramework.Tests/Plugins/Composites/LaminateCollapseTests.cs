using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>Symmetric laminates of 0.25 mm plies, in N, mm and MPa.</summary>
public sealed class LaminateCollapseTests
{
    private const string Elastic = "'E1': 181000, 'E2': 10300, 'G12': 7170, 'nu12': 0.28";
    private const string Strengths = "'XT': 1500, 'XC': 1500, 'YT': 40, 'YC': 246, 'S': 68";

    /// <summary>The decimals are from a separate analysis in which failed moduli are zero, and a mechanism is a load outside the range of A.</summary>
    [Theory]
    [InlineData("90", "'Nx': 100", 40 * 0.5 / 100)]
    [InlineData("90", "'Mx': 1", 40 * 0.5 * 0.5 / 6)]
    [InlineData("45, -45", "'Nx': 400", 0.3080705)]
    [InlineData("0, 90", "'Nxy': 200", 68.0 / 200)]
    [InlineData("0, 90", "'Nx': 100, 'Nxy': 1", 6.247945)]
    [InlineData("30", "'Nx': 100", 0.5061231)]
    [InlineData("0, 90", "'Nx': 100", 1500 * 0.5 / 100)]
    [InlineData("45, -45", "'Nx': 100, 'Ny': 100", 1500 * 0.5 / 100)]
    [InlineData("90, 45, -45, 0", "'Nx': 500", 2.001881)]
    public void A_laminate_stands_until_it_is_a_mechanism_under_its_loads(string angles, string loads, double factor) => Assert.All(
        ["first-fibre", "last-ply"], ending => Near.Relative(factor, Eval(Laminate(angles, $"{loads}, 'ending': '{ending}'"))["p.collapse"].Value, 1e-5));

    [Fact]
    public void A_symmetric_laminate_bends_as_its_plies_written_out()
    {
        const string Loads = "'Nx': 50, 'Nxy': 20, 'Mx': -3, 'My': 2, 'Mxy': 1";
        var half = Eval(Laminate("0, 30", Loads));
        var whole = Eval(Laminate("0, 30, 30, 0", Loads).Replace("'symmetric': true,", "", StringComparison.Ordinal));
        Assert.All(["p.first", "p.strainX", "p.ply1.s1", "p.ply2.s6"], name => Near.Relative(whole[name].Value, half[name].Value, 1e-9));
    }

    /// <summary>The parabola's peak is 1.5 Q / h, at the middle of the thickness, which may lie inside a ply.</summary>
    [Theory]
    [InlineData("true", 0.5)]
    [InlineData("false", 0.25)]
    public void A_shear_force_delaminates_the_middle(string symmetric, double thickness)
    {
        var problem = Laminate("0", "'criterion': 'lee', 'Q': 5", $"{Strengths}, 'Sz': 60").Replace("true", symmetric, StringComparison.Ordinal);
        Near.Relative(60 * thickness / (1.5 * 5), Eval(problem)["p.collapse"].Value, 1e-9);
    }

    [Theory]
    [InlineData("'Q': 5", Strengths, "only the criterion 'lee' uses 'Q'")]
    [InlineData("'criterion': 'max-stress'", $"{Strengths}, 'Sz': 60", "only the criterion 'lee' uses 'Sz'")]
    [InlineData("'criterion': 'lee', 'Q': 5", Strengths, "needs 'Sz'")]
    [InlineData("'Nx': 5", "'XT': 1500, 'XC': 1500, 'YT': 40, 'YC': 246", "'S'")]
    public void An_input_that_is_unused_or_missing_is_a_located_error(string keys, string strengths, string message) =>
        Assert.Matches($"^problem.json:\\d+:\\d+: error: .*{message}", Assert.Single(Mistakes(Laminate("0, 90", keys, strengths))));

    [Theory]
    [InlineData("'Q': 5,", "", "'Q'")]
    [InlineData("", "'XT': 1500,", "'XT'")]
    public void Fatigue_refuses_the_inputs_of_static_failure(string keys, string ofMaterial, string key)
    {
        const string Line = "{ 'intercept': 100, 'slope': -5 }";
        var mistakes = Mistakes($$"""
            { 'models': { 'f': { 'type': 'laminate-fatigue', 'plies': [{ 'angle': 0 }], 'thickness': 1, {{keys}} 'material': { {{ofMaterial}} {{Elastic}} },
              'along': {{Line}}, 'across': {{Line}}, 'shear': {{Line}} } } }
            """);
        Assert.Contains(key, Assert.Single(mistakes), StringComparison.Ordinal);
    }

    /// <summary>The shear is zero at its median, but in no sample. So the laminate falls once both matrices have cracked.</summary>
    [Fact]
    public void A_load_with_a_zero_median_still_ends_a_path()
    {
        var problem = Laminate("0, 90", "'Nx': 'pull', 'Nxy': 'shear'").Replace("{ 'models'", """
            { 'variables': { 'pull': { 'distribution': 'normal', 'mean': 550, 'std': 50 }, 'shear': { 'distribution': 'normal', 'mean': 0, 'std': 1 } },
              'analyses': { 'a': { 'solver': 'failure-paths', 'response': 'p.collapse', 'samples': 2000 } }, 'models'
            """, StringComparison.Ordinal);
        Assert.Contains("2 matrix > 1 matrix", Solve(problem).Tables["paths"].Labels ?? []);
    }

    private static string Laminate(string angles, string keys, string strengths = Strengths) => $$"""
        { 'models': { 'p': { 'type': 'laminate', 'plies': [{{string.Join(',', angles.Split(',').Select(angle => $"{{ 'angle': {angle} }}"))}}],
          'symmetric': true, 'thickness': 0.25, 'material': { {{Elastic}}, {{strengths}} }, {{keys}} } } }
        """;
}
