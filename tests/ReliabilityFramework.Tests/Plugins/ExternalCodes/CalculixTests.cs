using ReliabilityFramework.Engine.Evaluation;

namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

/// <summary>The real CalculiX, on a cantilever of 1000 × 50 × 100 mm with 10 kN at its tip.</summary>
public sealed class CalculixTests : IDisposable
{
    private const string Deck = "cantilever.inp.tmpl";
    private const double Stiffness = 210_000 * 50 * 1e6 / 12;
    private const string Tip = "'y': { 'result': 'uy', 'node': 21 }";

    private readonly Scratch scratch = new Scratch().Sample("cantilever");

    public CalculixTests() => Places.Require("ccx");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("'result': 'uy', 'node': 21", -1e13 / (3 * Stiffness))]
    [InlineData("'result': 'displacement', 'set': 'tip'", 1e13 / (3 * Stiffness))]
    [InlineData("'result': 'sxx', 'take': 'min'", -120)]
    [InlineData("'result': 'sxx', 'take': 'max-abs'", 120)]
    public void Results_agree_with_beam_theory(string rule, double expected) => Near.Relative(expected, Value($"'y': {{ {rule} }}"), 0.003);

    [Theory]
    [InlineData("'result': 'sxx', 'node': 1", 10)]
    [InlineData("'result': 'sxy', 'node': 1", 4)]
    [InlineData("'result': 'syz', 'node': 1", 0)]
    [InlineData("'result': 'szx', 'node': 1", 3)]
    [InlineData("'result': 'szx', 'set': 'EALL', 'take': 'max'", 3)]
    [InlineData("'result': 'mises'", 13.228757)]
    [InlineData("'result': 's1', 'set': 'NALL'", 12.071068)]
    [InlineData("'result': 's2', 'node': 1", 0)]
    [InlineData("'result': 's3'", -2.071068)]
    [InlineData("'result': 'rfx', 'set': 'RIGHT'", 10)]
    public void A_brick_in_uniform_strain_gives_each_component_from_either_file(string rule, double expected)
    {
        // With E = 1000 and no contraction, u = 0.01 x + 0.008 y + 0.006 z gives σxx = 10, σxy = 4 and σzx = 3.
        int[][] corners = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];
        scratch.Write(Deck, $"""
            *NODE, NSET=NALL
            {string.Join('\n', corners.Select((p, i) => $"{i + 1}, {p[0]}, {p[1]}, {p[2]}"))}
            *ELEMENT, TYPE=C3D8, ELSET=EALL
            1, 1, 2, 3, 4, 5, 6, 7, 8
            *NSET, NSET=RIGHT
            2, 3, 6, 7
            *MATERIAL, NAME=M
            *ELASTIC
            1000., 0.
            *SOLID SECTION, ELSET=EALL, MATERIAL=M
            *STEP
            *STATIC
            *BOUNDARY
            NALL, 2, 3
            {string.Join('\n', corners.Select((p, i) => $"{i + 1}, 1, 1, {10 * p[0] + 8 * p[1] + 6 * p[2]}.E-3"))}
            *EL PRINT, ELSET=EALL
            S
            *NODE FILE
            U, RF
            *EL FILE
            S
            *END STEP

            """);

        // CalculiX carries stresses to the nodes with weights that add up to 0.99996.
        Near.Absolute(expected, Outcome($"'y': {{ {rule} }}", "'allowWarnings': ['no degrees of freedom'],").Value, 1e-9 + 5e-5 * Math.Abs(expected));
    }

    [Fact]
    public void Frequencies_and_buckling_factors_agree_with_Euler_and_Bernoulli()
    {
        WithModes(10_000);
        var first = 1.875104 * 1.875104 / (2 * Math.PI * 1e6) * Math.Sqrt(Stiffness / 4 / (7.85e-9 * 5000));

        // The solid that stands for the beam is stiffer at its clamped end.
        Near.Relative(first, Value("'y': { 'result': 'frequency' }"), 0.015);
        Near.Relative(2 * first, Value("'y': { 'result': 'frequency', 'mode': 2 }"), 0.015);
        Near.Relative(Math.PI * Math.PI * Stiffness / 4 / 4e6 / 10_000, Value("'y': { 'result': 'buckling' }"), 0.015);
    }

    [Fact]
    public void A_buckling_factor_that_may_not_be_the_lowest_is_refused()
    {
        WithModes(10_000_000);
        Assert.Contains("may have missed a lower mode", Outcome("'y': { 'result': 'buckling' }").Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("*NODE, NSET", "*INCLUDE, INPUT=absent.inp\n*NODE, NSET", "absent.inp")]
    [InlineData("{{ E }}", "-1.", @"(?s)exit code 201.*\*ERROR")]
    [InlineData("{{ E }}", "NaN", "exit code|NaN")]
    [InlineData("{{ -P }}", "NaN", "'NaN', which is no finite number")]
    [InlineData("*BOUNDARY\n1, 1, 6\n", "", "Mend its supports")]
    [InlineData("*CLOAD", "*CLAOD", @"\*WARNING.*allowWarnings")]
    [InlineData("PRINT, NSET=TIP", "PRINT, NSET=TOP", @"\*WARNING")]
    [InlineData("*END STEP", "", @"\*END STEP")]
    [InlineData("{{ E }}", "2.100000000000000E+05", "first 20 characters")]
    [InlineData("*EL FILE", "*NODE FILE, OUTPUT=2D\nU\n*EL FILE", "averages to 0")]
    [InlineData("{{ E }}, 0.3", "{{ E }}, 0.3\n*PLASTIC\n20., 0.", "exit code 201")]
    [InlineData("*EL FILE\nS\n", "", @"Add \*EL FILE")]
    public void A_run_that_would_mislead_is_a_failed_evaluation(string before, string after, string reason)
    {
        scratch.Edit(Deck, before, after);
        Assert.Matches(reason, Outcome(Tip + ", 's': { 'result': 'mises' }").Failure);
    }

    [Theory]
    [InlineData(80, 80 / 210000.0)]
    [InlineData(120, double.PositiveInfinity)]
    public void A_plastic_collapse_can_be_an_outcome(int stress, double stretch)
    {
        // A unit cube in tension, which yields at 100 and does not harden.
        scratch.Write(Deck, $"""
            *NODE, NSET=ALL
            1, 0, 0, 0
            2, 1, 0, 0
            3, 1, 1, 0
            4, 0, 1, 0
            5, 0, 0, 1
            6, 1, 0, 1
            7, 1, 1, 1
            8, 0, 1, 1
            *ELEMENT, TYPE=C3D8, ELSET=CUBE
            1, 1, 2, 3, 4, 5, 6, 7, 8
            *MATERIAL, NAME=STEEL
            *ELASTIC
            210000., 0.3
            *PLASTIC
            100., 0.
            *SOLID SECTION, ELSET=CUBE, MATERIAL=STEEL
            *BOUNDARY
            1, 1, 3
            2, 2, 3
            3, 3, 3
            4, 3, 3
            *STEP, NLGEOM
            *STATIC
            0.5, 1., 0.1, 1.
            *DLOAD
            1, P2, -{stress}.
            *NODE PRINT, NSET=ALL
            U
            *END STEP

            """);
        const string Collapse = "'outcomes': [{ 'when': 'too many cutbacks|smaller than minimum', 'outputs': { 'y': 'Infinity' } }],";
        var outcome = Outcome("'y': { 'result': 'uz', 'node': 7 }", Collapse);
        Assert.Null(outcome.Failure);
        Assert.Equal(stretch, outcome.Value, precision: 6);
    }

    [Fact]
    public void An_exponent_of_three_digits_is_read()
    {
        scratch.Edit(Deck, "{{ -P }}", "{{ -P * 1e-114 }}");
        Near.Relative(-1e-101 / (3 * Stiffness), Value(Tip), 0.003);
    }

    [Fact]
    public void A_mechanism_is_found_although_only_a_fixed_node_is_printed()
    {
        scratch.Edit(Deck, "TIP\n21", "TIP\n21\n*NSET, NSET=HELD\n1").Edit(Deck, "1, 1, 6", "1, 1, 3").Edit(Deck, "PRINT, NSET=TIP", "PRINT, NSET=HELD");
        Assert.Matches("no free node", Outcome("'y': { 'result': 'mises' }").Failure);
        scratch.Edit(Deck, "*EL FILE", "*NODE FILE\nU\n*EL FILE");
        Assert.Matches("Mend its supports", Outcome("'y': { 'result': 'mises' }").Failure);
    }

    [Fact]
    public void The_worst_of_a_dynamic_step_is_over_its_time()
    {
        // A sudden load deflects the tip twice as far as a slow one, half a period later.
        scratch.Edit(Deck, "*BEAM", "*DENSITY\n7.85E-9\n*BEAM").Edit(Deck, "*STATIC", "*DYNAMIC, DIRECT\n3.E-4, 1.2E-2");
        Near.Relative(2e13 / (3 * Stiffness), Value("'y': { 'result': 'uy', 'node': 21, 'take': 'max-abs' }"), 0.05);
    }

    [Fact]
    public void An_edit_to_a_file_that_is_included_from_elsewhere_makes_a_new_run()
    {
        var outside = Path.GetTempFileName();
        scratch.Edit(Deck, "*CLOAD\nTIP, 2, {{ -P }}", $"*INCLUDE, INPUT={outside}");
        foreach (var load in new[] { 10_000, 20_000 })
        {
            File.WriteAllText(outside, $"*CLOAD\nTIP, 2, {load}.\n");
            var exit = scratch.Relia("eval", ".", "--json", "--set", "E=210000", "--set", "H=100");
            Near.Relative(load * 1e9 / (3 * Stiffness), exit["values/fe.vy"], 0.003);
        }

        File.Delete(outside);
    }

    [Fact]
    public void Each_step_gives_its_own_result()
    {
        scratch.Edit(Deck, "*END STEP", "*NODE FILE\nU\n*END STEP\n*STEP\n*STATIC\n*CLOAD\nTIP, 2, -30000.\n*END STEP");
        Near.Relative(120, Value("'y': { 'result': 'sxx', 'take': 'max', 'step': 1 }"), 0.003);
        Near.Relative(360, Value("'y': { 'result': 'sxx', 'take': 'max', 'step': 2 }"), 0.003);
        Assert.Contains("has 2 steps", Outcome(Tip).Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void Shapes_from_tables_add_up()
    {
        var nodes = Enumerable.Range(1, 21).ToList();
        scratch.Write("stretch.csv", "node,dx\n" + string.Join('\n', nodes.Select(node => $"{node},{(node - 1) * 50}")));
        const string Table = "'nodes': { 'file': 'stretch.csv', 'column': 'node' }, 'x': { 'file': 'stretch.csv', 'column': 'dx' }";
        var outcome = Outcome(Tip, $"'mesh': {{ 'file': 'job.inp', 'shapes': [{{ {Table}, 'by': 0.3 }}, {{ {Table}, 'by': 'H / 500' }}] }},");

        // The same beam, half as long again, typed into the deck.
        nodes.ForEach(node => scratch.Edit(Deck, $"\n{node}, {(node - 1) * 50}.,", $"\n{node}, {(node - 1) * 75}.,"));
        Near.Relative(Value(Tip), outcome.Value, 1e-6);
    }

    private void WithModes(int load)
    {
        var model = File.ReadAllText(scratch[Deck]).Split("*STEP")[0].Replace("*BEAM", "*DENSITY\n7.85E-9\n*BEAM", StringComparison.Ordinal);
        scratch.Write(Deck, $"{model}*STEP\n*FREQUENCY\n3\n*END STEP\n*STEP\n*BUCKLE\n2\n*CLOAD\nTIP, 1, -{load}.\n*END STEP\n");
    }

    private double Value(string outputs) =>
        Outcome(outputs) is var outcome && outcome.Failure is null ? outcome.Value : throw new InvalidDataException(outcome.Failure);

    private Outcome Outcome(string outputs, string settings = "") => scratch.Problem($$"""
        { 'constants': { 'E': 210000, 'H': 100, 'P': 10000 },
          'models': { 'fe': { 'type': 'calculix', 'deck': '{{Deck}}', {{settings}} 'outputs': { {{outputs}} } } } }
        """).Eval()["fe.y"];
}
