using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>The equations are Mahadevan's, and the expected values were worked from them independently.</summary>
public sealed class LaminateTests
{
    private const string Elastic = "'E1': 181000, 'E2': 10300, 'G12': 7170, 'nu12': 0.28";
    private const string Material = $"'thickness': 0.25, 'material': {{ {Elastic}, 'XT': 1500, 'XC': 1500, 'YT': 40, 'YC': 246, 'S': 68 }}";
    private const string Plies = "'plies': [{ 'angle': 90 }, { 'angle': 45 }, { 'angle': -45 }, { 'angle': 0 }], 'symmetric': true";
    private const string Layup = $"{Plies}, {Material}";

    [Fact]
    public void Laminate_theory_gives_the_ply_stresses_and_the_failure_loads()
    {
        var values = Eval($"{{ 'models': {{ 'p': {{ 'type': 'laminate', {Layup}, 'Nx': 500 }} }} }}");
        (string Name, double Value)[] expected =
            [("ply1.s1", -182.72), ("ply1.s2", 34.05), ("ply2.s1", 233.27), ("ply2.s6", -33.34), ("ply4.s1", 649.27), ("first", 552.2 / 500), ("collapse", 2)];
        Assert.All(expected, one => Near.Relative(one.Value, values[$"p.{one.Name}"].Value, 1e-3));
    }

    [Theory]
    [InlineData("'criterion': 'max-stress', 'Ny': 5, 'Nxy': 5", 2)]
    [InlineData("'criterion': 'max-stress', 'Nx': -25", 15)]
    [InlineData("'criterion': 'lee', 'Nxy': 8.5", 2)]
    [InlineData("'criterion': 'tsai-wu', 'Ny': -6.15", 10)]
    [InlineData("'criterion': 'max-stress', 'Mx': 1", 1500 * 0.25 * 0.25 / 6)]
    public void One_ply_fails_at_its_own_strength(string keys, double factor) =>
        Near.Relative(
            factor, Eval($"{{ 'models': {{ 'p': {{ 'type': 'laminate', 'plies': [{{ 'angle': 0 }}], {Material}, {keys} }} }} }}")["p.first"].Value, 1e-6);

    [Fact]
    [Trait("Category", "Slow")]
    public void The_samples_ramp_and_paths_agree_with_a_separate_simulation()
    {
        using var scratch = new Scratch().Sample("laminate").Edit("problem.json", "\"failure-paths\",", "\"failure-paths\", \"using\": \"auto\",");
        var results = scratch.Run().Analyses;
        Assert.All(results.Values, result => Assert.Equal(AnalysisStatus.Converged, result.Status));
        Near.Relative(0.254, results["first"].Probability, 0.05);
        Near.Relative(8.4e-4, results["collapse"].Probability, 0.1);
        Assert.InRange(8.4e-4, results["paths"].Values["lowerBound"], results["paths"].Values["upperBound"]);

        var paths = results["paths"].Tables["paths"];
        var first = Row(paths, "1 matrix > 2 matrix > 3 matrix > 4 fibre");
        Near.Relative(5.32e-4, first[1], 0.005);
        Near.Absolute(0.774, first[2], 0.002);
        Near.Absolute(3.198, first[3], 0.002);

        var second = Row(paths, "1 matrix > 2 matrix > 3 matrix > 4 matrix > 4 fibre");
        Near.Relative(4.147e-4, second[1], 0.005);
        Near.Absolute(3.195, second[3], 0.002);
    }

    /// <summary>Mahadevan's bounds 10.11 take in four paths. The solver's allow for the other paths and the branches that it left, too.</summary>
    [Fact]
    public void A_coarse_search_finds_the_four_main_paths_and_its_bounds_hold()
    {
        using var scratch = new Scratch().Sample("laminate")
            .Edit("problem.json", "\"failure-paths\",", "\"failure-paths\", \"cutoff\": 0.3, \"samples\": 100000,");
        var result = scratch.Run(Options with { Analyses = ["paths"] }).Analyses["paths"];
        string[] cracks = ["1 matrix > 2 matrix > 3 matrix", "1 matrix > 3 matrix > 2 matrix"];
        string[] endings = ["4 fibre", "4 matrix > 4 fibre"];
        var bounds = (from crack in cracks from ending in endings select Row(result.Tables["paths"], $"{crack} > {ending}")[1]).ToList();

        Near.Relative(5.32e-4, bounds.Max(), 0.005);
        Near.Relative(1.89e-3, bounds.Sum(), 0.005);
        Assert.InRange(result.Values["lowerBound"], 0.95 * 5.32e-4, 5.32e-4);
        Assert.InRange(result.Values["upperBound"], 1.89e-3, 0.01);
    }

    [Theory]
    [InlineData("'nu12': 0.28", "'nu12': 5", "nu12")]
    [InlineData("'thickness': 0.25,", "", "ply 1")]
    public void An_impossible_ply_is_a_located_error(string before, string after, string named)
    {
        var mistakes = Mistakes($"{{ 'models': {{ 'p': {{ 'type': 'laminate', {Layup.Replace(before, after, StringComparison.Ordinal)} }} }} }}");
        Assert.Contains(mistakes, text => text.StartsWith("problem.json:1:", StringComparison.Ordinal) && text.Contains(named, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(10_000, 0.2789)]
    [InlineData(50_000, 0.4644)]
    [InlineData(90_000, 0.7060)]
    public void Stiffness_falls_fast_at_both_ends_of_life(int cycles, double damage)
    {
        const string Model = "'type': 'stiffness-loss', 'cycles': 1e5, 'reference': 1e3, 'weight': 0.8, 'a': 0.1, 'b': 0.25, 'c': 0.5";
        Near.Relative(damage, Eval($"{{ 'models': {{ 'd': {{ {Model}, 'time': {cycles} }} }} }}")["d.size"].Value, 1e-3);
    }

    [Fact]
    public void Plies_fail_in_fatigue_one_after_another()
    {
        const string Scatter = "{ 'distribution': 'lognormal', 'mean': 1, 'cov': 0.05 }";
        const string Problem = $$"""
            { 'variables': { 'a': {{Scatter}}, 'b': {{Scatter}}, 'c': {{Scatter}} },
              'models': { 'f': { 'type': 'laminate-fatigue', {{Plies}}, 'thickness': 0.25, 'material': { {{Elastic}} },
                'Nx': 300, 'along': { 'intercept': '1500 * a', 'slope': -100 },
                'across': { 'intercept': '40 * b', 'slope': -3 }, 'shear': { 'intercept': '68 * c', 'slope': -6 } } },
              'analyses': { 'life': { 'solver': 'quasi-monte-carlo', 'response': 'log10(f.life)', 'samples': 8192 } } }
            """;
        var nominal = Eval(Problem.Replace("'mean': 1,", "'median': 1,", StringComparison.Ordinal));
        Near.Relative(3.344e6, nominal["f.firstLife"].Value, 1e-3);
        Near.Relative(1.004e9, nominal["f.life"].Value, 1e-3);

        var result = Solve(Problem);
        Near.Absolute(9.010, result.Values["mean"], 0.01);
        Near.Absolute(0.721, result.Values["std"], 0.01);
    }

    [Theory]
    [InlineData("1e4", 1.779)]
    [InlineData("1e5", 0.491)]
    public void A_delamination_starts_in_a_rotor_hub(string cycles, double beta)
    {
        var result = Solve($$"""
            { 'variables': { 'E': { 'distribution': 'normal', 'mean': 6.9, 'cov': 0.015 }, 'P': { 'distribution': 'normal', 'mean': 30, 'std': 3 },
                'th': { 'distribution': 'normal', 'mean': 10, 'std': 1 }, 'Gc': { 'distribution': 'normal', 'mean': 448.56, 'std': 36.6 } },
              'models': { 'd': { 'type': 'delamination-onset', 'critical': 'Gc', 'fall': 58.571,
                'G': '175.344 * (0.569 - 0.0861*E + 0.0231*P - 0.117*th - 0.000546*P^2 + 0.00376*th^2 + 0.0046*P*th)' } },
              'analyses': { 'a': { 'solver': 'form', 'event': 'log(d.life) < log({{cycles}})' } } }
            """);
        Near.Absolute(beta, result.Beta, 0.01);
    }

    [Theory]
    [InlineData("0", false, 1410.6, 3.831)]
    [InlineData("1e3", false, 1764.6, 3.107)]
    [InlineData("1e5", false, 1974.3, 2.678)]
    [InlineData("0", true, 1425.7, 3.798)]
    [InlineData("1e3", true, 1858.9, 2.915)]
    [InlineData("1e5", true, 2190.9, 2.225)]
    public void Creep_moves_the_load_to_the_fibres(string seconds, bool fibresBreak, double stress, double beta)
    {
        var problem = $$"""
            { 'variables': { 'Ef': { 'distribution': 'normal', 'mean': 4e5, 'cov': 0.05 }, 'Em': { 'distribution': 'normal', 'mean': 9e4, 'cov': 0.05 },
                'limit': { 'distribution': 'weibull', 'mean': 3000, 'cov': 0.1 } },
              'models': { 'c': { 'type': 'composite-creep', 'stress': 700, 'fraction': 0.35, 'fibreModulus': 'Ef', 'matrixModulus': 'Em', 'B': 4.12e-13, 'n': 3,
                {{(fibresBreak ? "'breakScale': 3500, 'breakShape': 5," : "")}} 'finalSize': 'limit', 'time': {{seconds}} } },
              'analyses': { 'a': { 'solver': 'sorm', 'event': 'c.size >= limit' } } }
            """;
        Near.Relative(stress, Eval(problem)["c.size"].Value, 1e-3);
        Near.Absolute(beta, Solve(problem).Beta, 0.01);
    }

    private static IReadOnlyList<double> Row(ResultTable paths, string name) => paths.Rows[paths.Labels?.ToList().IndexOf(name) ?? -1];
}
