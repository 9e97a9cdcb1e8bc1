namespace ReliabilityFramework.Tests.Engine;

/// <summary>A wrapper is rebuilt between two runs, and the store must know whether its runs still stand.</summary>
public sealed class RunKeyTests : IDisposable
{
    private const string Wrapper = """
        using ReliabilityFramework.Sdk;
        [Extension("doubling", "")] public class Doubling : IExternalCode
        {
            [Input("", Name = "load")] public double First { get; set; }
            [Input("", Name = "factor")] public double Second { get; set; }
            public string Revision => "1";
            public IReadOnlyList<string> OutputNames => ["stress"];
            public IReadOnlyList<Command> WriteInputs(ExternalRun run) => [new("sh", ["-c", "echo >> \"$STARTS\""])];
            public IReadOnlyList<double> ReadOutputs(ExternalRun run) => [First * Second];
        }
        """;

    private readonly Scratch scratch = new Scratch().Problem("{ 'models': { 'fe': { 'type': 'doubling', 'load': 3, 'factor': 2 } } }");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Renaming_and_reordering_a_wrapper_repeats_no_run_and_another_value_does()
    {
        Places.Require("sh");
        scratch.Environment["STARTS"] = scratch["starts"];
        Assert.Equal((6, 1), Evaluate(Wrapper));

        var lines = Wrapper.Replace("Doubling", "Renamed", StringComparison.Ordinal).Replace("First", "Force", StringComparison.Ordinal).Split('\n');
        (lines[3], lines[4]) = (lines[4], lines[3]);
        scratch.Problem("{ 'models': { 'fe': { 'factor': '1 + 1', 'type': 'doubling', 'load': 3 } } }");
        Assert.Equal((6, 1), Evaluate(string.Join('\n', lines)));

        scratch.Problem("{ 'models': { 'fe': { 'type': 'doubling', 'load': 2, 'factor': 3 } } }");
        Assert.Equal((6, 2), Evaluate(Wrapper));
    }

    private (double Stress, int Starts) Evaluate(string source)
    {
        scratch.Compile("mine/Wrapper/Wrapper.dll", source, Compiler.Sdk);
        return (scratch.Relia("eval", ".", "--json", "--plugins", "mine")["values/fe.stress"], File.ReadAllLines(scratch["starts"]).Length);
    }
}
