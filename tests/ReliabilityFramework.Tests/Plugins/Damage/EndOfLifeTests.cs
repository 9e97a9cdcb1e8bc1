using CsCheck;

namespace ReliabilityFramework.Tests.Plugins.Damage;

public sealed class EndOfLifeTests
{
    private const string Paris = "'law': { 'type': 'paris', 'C': 1e-11, 'n': 3 }";
    private const string Panel = "'geometry': { 'type': 'center-crack', 'width': 0.1 }, 'initialSize': 0.001";

    private static readonly string[] Laws =
    [
        "'paris', 'C': 1e-11, 'n': 3, 'threshold': 3", "'walker', 'C': 3e-11, 'n': 3.3, 'gamma': 0.6", "'acme-law', 'C': 1e-11",
        "'forman', 'C': 2.5e-9, 'n': 1.66, 'Kc': 60, 'm': 0.39, 'p': 0.93, 'q': 0.54, 'threshold': 3", "'sinh', 'C1': 0.5, 'C2': 4, 'C3': -1.2, 'C4': -6.6",
        "'sigmoidal', 'B': -18, 'P': 2, 'Q': 1.2, 'D': -0.8, 'threshold': 3, 'deltaKc': 70",
        "'nasgro', 'C': 1.5e-10, 'n': 3.2, 'p': 0.25, 'q': 1, 'Kc': 80, 'threshold': 3, 'alpha': 2",
        "'table', 'rates': [1e-10, 1e-8, 1e-4], 'ratios': [0, 0.5], 'deltaK': [[3, 6, 70], [2, 4.5, 42]]",
    ];

    private static readonly string[] Geometries =
    [
        "'constant', 'Y': 1.1", "'center-crack', 'width': 0.1", "'edge-crack', 'width': 0.03", "'hole-crack', 'radius': 0.003, 'width': 0.05, 'cracks': 2",
        "'surface-crack', 'thickness': 0.01, 'width': 0.1, 'bending': 0.5", "'corner-crack', 'thickness': 0.02, 'width': 0.03, 'initialHalfLength': 0.004",
        "'table', 'sizes': [0, 0.004, 0.005, 0.03], 'Y': [1, 1.5, 0.6, 1.2]", "'stiffener'",
    ];

    private static readonly string[] Loads =
    [
        "'maxStress': 1", "'maxStress': 1, 'stressRatio': -1", "'maxStress': 1.3, 'stressRatio': 0.6",
        "'spectrum': { 'type': 'history', 'stresses': [0, 1, 0.4, 0.8, -0.3, 1.2, 0.5, 0.6] }",
        "'spectrum': { 'type': 'blocks', 'max': [1.4, 1], 'cycles': [1, 500] }, "
            + "'retardation': { 'type': 'willenborg', 'yieldStrength': 400, 'shutOffRatio': 3 }",
    ];

    [Theory]
    [InlineData("'finalSize': 0.02, 'toughness': 60", 1, 0.02)]
    [InlineData("'toughness': 30", 2, 0.02204674049)]
    [InlineData("'toughness': 90, 'yieldStrength': 250", 3, 0.03)]
    [InlineData("'finalSize': 0.2", 4, 0.05)]
    public void The_model_says_why_and_where_growth_ended(string limits, int end, double size)
    {
        var values = Eval($"{Paris}, {Panel}, 'maxStress': 100, {limits}");
        Assert.Equal(end, values["end"]);
        Near.Relative(size, values["endSize"], 1e-7);
    }

    [Fact]
    public void An_arrested_crack_still_has_a_critical_size_and_a_strength()
    {
        var values = Eval($"'law': {{ 'type': 'paris', 'C': 1e-11, 'n': 3, 'threshold': 9 }}, {Panel}, 'maxStress': 100, 'toughness': 30, 'time': 1e9");
        Assert.Equal((double.PositiveInfinity, 5, 0.001), (values["life"], values["end"], values["size"]));
        Near.Relative(0.02204674049, values["criticalSize"], 1e-9);
        Near.Relative(30 / Math.Sqrt(Math.PI * 0.001 / Math.Cos(Math.PI * 0.01)), values["residualStrength"], 1e-12);
    }

    /// <summary>With n = 0 and p = q = 1, N = ∫ (Kc − K) / (C (K − Kth)) · 2K dK / (π S²), which is elementary.</summary>
    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-5)]
    [InlineData(1e-8)]
    public void The_life_holds_to_1e_minus_6_from_the_threshold_to_instability(double excess)
    {
        const double Start = 10;
        var threshold = Start - excess;
        var values = Eval(FormattableString.Invariant($$"""
            'law': { 'type': 'forman', 'C': 1e-7, 'n': 0, 'p': 1, 'Kc': 50, 'threshold': {{threshold}} }, 'geometry': { 'type': 'constant', 'Y': 1 },
            'maxStress': 100, 'initialSize': '0.01 / pi', 'finalSize': 1
            """));
        double Primitive(double x) => -x * x / 2 + (50 - 2 * threshold) * x + threshold * (50 - threshold) * Math.Log(x);
        Near.Relative(2 / (1e-7 * Math.PI * 1e4) * (Primitive(50 - threshold) - Primitive(excess)), values["life"], 1e-6);
    }

    [Fact]
    public void Any_law_with_any_geometry_and_load_ends_and_its_size_agrees_with_its_life()
    {
        var random = new PCG(1, 1);
        var stress = Gen.Double[40, 220];
        foreach (var inputs in from law in Laws.Index()
                               from geometry in Geometries.Index()
                               select FormattableString.Invariant($$"""
                                   'law': { 'type': {{law.Item}} }, 'geometry': { 'type': {{geometry.Item}} },
                                       {{Loads[(law.Index + geometry.Index) % Loads.Length]}},
                                   'stressScale': {{stress.Generate(random, null, out _)}}, 'initialSize': 0.002, 'finalSize': 0.008, 'toughness': 45
                                   """))
        {
            var values = Eval(inputs);
            var life = values["life"];
            double[] parts = [0.3, 0.9999];
            var sizes = parts.Select(part => Eval(FormattableString.Invariant($"{inputs}, 'time': {Math.Min(part * life, 1e12)}"))["size"]).ToList();

            Assert.True(0.002 <= sizes[0] && sizes[0] <= sizes[1] && sizes[1] <= values["endSize"] * 1.001, inputs);
            Assert.True(values["end"] == 2 || sizes[1] > 0.97 * values["endSize"], inputs);
        }
    }

    [Fact]
    public void Leaving_a_formula_s_range_gives_one_warning_with_a_count()
    {
        var result = InProcess.SolveEvent(
            "c.life < 8.8e5", "'samples': 10000",
                $"'models': {{ 'c': {{ 'type': 'crack-growth', {Paris}, {Panel}, 'maxStress': '100 + y', 'finalSize': '0.04 + x / 1000' }} }},");
        var count = System.Text.RegularExpressions.Regex.Match(
            Assert.Single(result.Warnings), @"^In ([\d,]+) of 10,000 evaluations, model 'c': .*80 % of the width");

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Proportion(0.5, double.Parse(count.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture) / 1e4, 10_000);
    }

    [Fact]
    public void Eval_gives_the_size_against_time_as_a_table()
    {
        using var scratch = new Scratch().Problem(
            "{ 'models': { 'c': { 'type': 'crack-growth', 'law': { 'type': 'paris', 'C': '1e-6 / pi', 'n': 2 }, 'geometry': { 'type': 'constant', 'Y': 1 }, "
            + "'maxStress': 1, 'initialSize': 1, 'finalSize': 20 } } }");
        var exit = scratch.Relia("eval", ".", "--json");

        Assert.All(Enumerable.Range(0, 41), row => Near.Relative(Math.Exp(1e-6 * exit[$"tables/c/rows/{row}/0"]), exit[$"tables/c/rows/{row}/1"], 1e-9));
        Near.Relative(20, exit["tables/c/rows/40/1"], 1e-5);
    }

    internal static Dictionary<string, double> Eval(string inputs, string type = "crack-growth") =>
        InProcess.Eval($"{{ 'models': {{ 'c': {{ 'type': '{type}', {inputs} }} }} }}")
            .ToDictionary(
                entry => entry.Key[2..],
                entry => entry.Value.Failure is { } failure ? throw new InvalidOperationException($"{failure} in {inputs}") : entry.Value.Value);
}
