using System.Globalization;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Structures;

public sealed class TrussTests
{
    private const string Tower = """
        { 'models': { 't': { 'type': 'truss', 'modulus': 210000, 'area': 100, 'density': 7.8e-9,
          'nodes': { 'a': [0, 0, 0], 'b': [1000, 0, 0], 'c': [0, 1200, 0], 'd': [900, 1100, 0], 'e': [300, 400, 1500] },
          'members': { 'ae': { 'from': 'a', 'to': 'e' }, 'be': { 'from': 'b', 'to': 'e' }, 'ce': { 'from': 'c', 'to': 'e' }, 'de': { 'from': 'd', 'to': 'e' } },
          'supports': { 'a': 'xyz', 'b': 'xyz', 'c': 'xyz', 'd': 'xyz' }, 'loads': { 'e': [500, -300, -2000] } } } }
        """;

    [Fact]
    public void A_redundant_space_truss_moves_as_in_CalculiX()
    {
        Places.Require("ccx");
        using var scratch = new Scratch().Write("tower.inp", """
            *NODE, NSET=ALL
            1, 0, 0, 0
            2, 1000, 0, 0
            3, 0, 1200, 0
            4, 900, 1100, 0
            5, 300, 400, 1500
            *ELEMENT, TYPE=T3D2, ELSET=BARS
            1, 1, 5
            2, 2, 5
            3, 3, 5
            4, 4, 5
            *MATERIAL, NAME=STEEL
            *ELASTIC
            210000, 0
            *SOLID SECTION, ELSET=BARS, MATERIAL=STEEL
            100
            *BOUNDARY
            1, 1, 3
            2, 1, 3
            3, 1, 3
            4, 1, 3
            *STEP
            *STATIC
            *CLOAD
            5, 1, 500
            5, 2, -300
            5, 3, -2000
            *NODE PRINT, NSET=ALL
            U
            *END STEP

            """);
        Scratch.Finish(scratch.StartProgram("ccx", "tower"));
        var tip = File.ReadLines(scratch["tower.dat"]).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .First(row => row is ["5", _, _, _]);

        var values = Eval(Tower);
        Assert.All(
            "xyz".Index(), axis => Near.Relative(double.Parse(tip[axis.Index + 1], CultureInfo.InvariantCulture), values[$"t.e.u{axis.Item}"].Value, 1e-3));
    }

    [Fact]
    public void One_bar_stretches_yields_and_rings_as_a_spring_with_half_its_mass()
    {
        var values = Eval("""
            { 'models': { 't': { 'type': 'truss', 'modulus': 2e5, 'area': 10, 'density': 8e-9, 'yieldStrength': 300, 'nodes': { 'a': [0, 0], 'b': [1000, 0] },
              'members': { 'm': { 'from': 'a', 'to': 'b' } }, 'supports': { 'a': 'xy', 'b': 'y' }, 'loads': { 'b': [600, 0] } } } }
            """);
        Near.Relative(0.3, values["t.b.ux"].Value, 1e-12);
        Near.Relative(60, values["t.m.stress"].Value, 1e-12);
        Near.Relative(5, values["t.collapse"].Value, 1e-12);
        Near.Relative(Math.Sqrt(2 * 2e5 / 8e-9) / 1000 / Math.Tau, values["t.frequency1"].Value, 1e-9);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_samples_bay_buckles_twice_as_a_separate_analysis_finds()
    {
        using var scratch = new Scratch().Sample("truss-buckling").Edit("problem.json", "\"failure-paths\",", "\"failure-paths\", \"using\": \"auto\",");
        var (values, results) = (scratch.Eval(), scratch.Run().Analyses);

        Near.Relative(156.63, values["bay.first"].Value * values["load"].Value, 1e-4);
        Near.Relative(163.15, values["bay.collapse"].Value * values["load"].Value, 1e-4);
        Assert.All(results.Values, result => Assert.Equal(AnalysisStatus.Converged, result.Status));

        // By the force method: 4 million weighted samples, and the bivariate normal of the two design points.
        Near.Relative(1.189e-3, results["first"].Probability, 0.04);
        Near.Relative(8.87e-5, results["collapse"].Probability, 0.04);
        Near.Relative(8.87e-5, results["paths"].Probability, 0.08);
        Near.Relative(7.274e-5, results["paths"].Values["firstOrder"], 0.005);
        Assert.InRange(8.87e-5, results["paths"].Values["lowerBound"], results["paths"].Values["upperBound"]);
        Assert.Equal("AD > AC", results["paths"].Tables["paths"].Labels?[0]);
    }

    [Fact]
    public void A_search_cut_short_says_so_and_its_bounds_hold()
    {
        using var scratch = new Scratch().Sample("truss-buckling")
            .Edit("problem.json", "\"failure-paths\",", "\"failure-paths\", \"maxBranches\": 1, \"samples\": 100000,");
        var result = scratch.Run(Options with { Analyses = ["paths"] }).Analyses["paths"];
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains(result.Warnings, warning => warning.Contains("cut short", StringComparison.Ordinal));
        Assert.InRange(8.87e-5, result.Values["lowerBound"], result.Values["upperBound"]);
    }

    [Theory]
    [InlineData("'from': 'd'", "'from': 'f'", "the member 'de' is on the node 'f'")]
    [InlineData("'c': 'xyz', 'd': 'xyz'", "'c': 'xyz', 'd': 'z'", "nothing holds the node 'd'")]
    [InlineData("'to': 'e' }, 'be'", "'to': 'a' }, 'be'", "the member 'ae' has no length")]
    [InlineData("'supports': { 'a'", "'supports': { 'g': 'x', 'a'", "there is no node 'g' to support")]
    public void A_wrong_truss_is_a_located_error(string before, string after, string message)
    {
        var mistake = Assert.Single(Mistakes(Tower.Replace(before, after, StringComparison.Ordinal)));
        Assert.StartsWith("problem.json:", mistake, StringComparison.Ordinal);
        Assert.Contains(message, mistake, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_member_without_a_modulus_is_named() => Assert.Equal(
        4,
        Mistakes(Tower.Replace("'modulus': 210000,", "", StringComparison.Ordinal))
            .Count(text => text.Contains("needs a 'modulus'", StringComparison.Ordinal)));
}
