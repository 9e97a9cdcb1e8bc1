using ReliabilityFramework.Engine.Evaluation;

namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

/// <summary>The real OpenFOAM, on a channel of 200 × 10 × 1 mm.</summary>
public sealed class OpenFoamTests : IDisposable
{
    private const string Control = "case/system/controlDict";
    private const string Probes = "'y': { 'function': 'probes', 'file': 'p', 'probe': 0 }, 'z': { 'function': 'probes', 'file': 'p', 'probe': 1 }";

    private readonly Scratch scratch = new Scratch().Sample("channel-flow");

    public OpenFoamTests() => Places.Require("blockMesh", "simpleFoam");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Vector_probes_forces_and_other_tables_agree_with_Poiseuille()
    {
        scratch.Edit(Control, "fields (p);", "fields (p U);").Edit(Control, "functions\n{", """
            functions
            {
                drag { type forces; libs ("libforces.so"); patches (walls); rho rhoInf; rhoInf 1; CofR (0 0 0); }
                flow { type surfaceFieldValue; libs ("libfieldFunctionObjects.so"); regionType patch; name outlet;
                       operation sum; fields (phi); writeFields false; }
            """);
        var values = Eval("""
            'u': { 'function': 'probes', 'file': 'U', 'probe': 1, 'component': 1 },
            'drag': { 'function': 'drag', 'file': 'force.dat', 'heading': 'total_x' },
            'flow': { 'function': 'flow', 'file': 'surfaceFieldValue.dat', 'heading': 'sum(phi)' }
            """);

        Near.Relative(0.15, values["cfd.u"].Value, 0.01);
        Near.Relative(1e-6, values["cfd.flow"].Value, 1e-6);

        // The flow that is still developing at the inlet adds some per cent to 2 · 6 ν U / gap · area.
        Assert.InRange(values["cfd.drag"].Value, 2.4e-6, 2.4e-6 * 1.1);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(Control, "endTime 1000", "endTime 20", "", "had not converged")]
    [InlineData(Control, "endTime 1000", "endTime 20", "'convergence': 'settled',", "has not settled")]
    [InlineData("case/constant/transportProperties", "{{ nu }}", "{{ -nu }}", "", "had not converged|exit code")]
    [InlineData("case/constant/transportProperties", "{{ nu }}", "abc", "", "(?s)exit code 1.*FOAM")]
    [InlineData(Control, "(0.1025 ", "(0.9 ", "", "outside the mesh")]
    [InlineData(Control, "    probes\n", "    sondes\n", "", "no function object 'probes'")]
    public void A_run_that_would_mislead_is_a_failed_evaluation(string file, string before, string after, string settings, string reason)
    {
        scratch.Write("case/postProcessing/probes/9/p", "9 1 2\n").Edit(file, before, after);
        Assert.Matches(reason, Eval(Probes, settings)["cfd.y"].Failure);
    }

    [Fact]
    public void An_earlier_commands_convergence_does_not_vouch_for_the_last()
    {
        const string Commands = """
            'commands': [['blockMesh'], ['simpleFoam'], ['rm', '-r', 'postProcessing'],
                         ['sed', '-i', 's/endTime 1000/endTime 5/', 'system/controlDict'], ['simpleFoam']],
            """;
        Assert.Matches("had not converged at 5", Eval(Probes, Commands)["cfd.y"].Failure);
    }

    [Fact]
    public void A_case_with_no_residual_control_may_be_judged_by_its_outputs()
    {
        scratch.Edit("case/system/fvSolution", "residualControl { p 1e-8; U 1e-8; }", "").Edit(Control, "endTime 1000", "endTime 200");
        var values = Eval(Probes, "'convergence': 'settled', 'commands': [['blockMesh'], ['simpleFoam']],");
        Near.Relative(1.2 * 0.05, values["cfd.y"].Value - values["cfd.z"].Value, 0.006);
    }

    private Dictionary<string, Outcome> Eval(string outputs, string settings = "") => scratch.Problem($$"""
        { 'constants': { 'nu': 1e-4, 'U': 0.1 },
          'models': { 'cfd': { 'type': 'openfoam', 'case': 'case', {{settings}} 'outputs': { {{outputs}} } } } }
        """).Eval();
}
