namespace ReliabilityFramework.Tests.Plugins.Damage;

public sealed class NativeTests : IDisposable
{
    private const string Source = """
        static double kept;
        double sum(double a, double b, double c, double d, double e, double f, double g, double h, double i, double j) { return a + 10 * i + 100 * j; }
        void arrays(const double *in, double *out, int *status) { out[0] = in[0] * in[1]; if (in[0] < 0) *status = 7; }
        void stateful_(const double *x, double *y) { kept = *x; for (volatile int i = 0; i < 200; i++) {} *y = kept; }
        """;

    private readonly Scratch scratch = new Scratch().Write("lib.c", Source);

    public NativeTests()
    {
        Places.Require("cc");
        Assert.Equal(0, Scratch.Finish(scratch.StartProgram("cc", "-shared", "-fPIC", "-o", "lib.so", "lib.c")).Code);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_function_takes_more_values_than_there_are_registers() =>
        Assert.Equal(321, Model("'function': 'sum', 'convention': 'values', 'inputs': [1, 0, 0, 0, 0, 0, 0, 0, 2, 3], 'outputs': ['y']").Eval()["m.y"].Value);

    [Fact]
    public void A_status_or_an_output_left_unset_is_a_failed_evaluation()
    {
        const string Call = "'function': 'arrays', 'convention': 'arrays', 'status': true, 'outputs': ['product', 'unset'], 'inputs': ";
        var values = Model(Call + "[2, 3]").Eval();

        Assert.Equal((6, "model 'm' gave NaN for 'unset'"), (values["m.product"].Value, values["m.unset"].Failure));
        Assert.Contains("status 7", Model(Call + "[-2, 3]").Eval()["m.product"].Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void A_routine_with_state_has_one_caller_at_a_time()
    {
        var result = Model(
            "'function': 'STATEFUL', 'inputs': ['x'], 'outputs': ['y']",
            ", 'analyses': { 'a': { 'event': 'abs(m.y - x) > 0', 'samples': 200000 } }").Run(threads: 4);
        Assert.Equal(0, result.Analyses["a"].Probability);
    }

    [Fact]
    public void Check_finds_a_missing_routine_and_a_file_that_is_no_library()
    {
        const string Rest = "'inputs': [], 'outputs': ['y']";
        Assert.Contains("exports no 'summ'", Assert.Single(Model($"'function': 'summ', {Rest}").Mistakes()), StringComparison.Ordinal);
        scratch.Problem($"{{ 'models': {{ 'm': {{ 'type': 'native', 'library': 'lib.c', 'function': 'sum', {Rest} }} }} }}");
        Assert.Contains("no shared library", Assert.Single(scratch.Mistakes()), StringComparison.Ordinal);
    }

    private Scratch Model(string inputs, string more = "") => scratch.Problem(
        $"{{ 'variables': {{ 'x': {InProcess.StandardNormal} }}, 'models': {{ 'm': {{ 'type': 'native', 'library': 'lib.so', {inputs} }} }}{more} }}");
}
