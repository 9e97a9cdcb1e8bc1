using ReliabilityFramework.Engine.Evaluation;

namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

/// <summary>The ways in which 'external' is told what to run, and what to read.</summary>
public sealed class RuleTests : IDisposable
{
    private const string Listing = "STRESS\n node value\n 1 2.5 -7.0\n 2 4.0 1.0\nSTRESS\n node value\n 1 3.5 0.5\n 2 1.5 2.0\nGRID 1.2345-31.5+2\n";
    private const string Whole = "'outputs': { 'y': { 'regex': '(.+)' } }";

    private readonly Scratch scratch = new();

    public RuleTests() => Places.Require("sh", "awk", "cat");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Listing, "'after': 'STRESS', 'line': 3, 'column': 2", 4)]
    [InlineData(Listing, "'after': 'STRESS', 'line': 2, 'column': 2, 'take': 'last'", 3.5)]
    [InlineData(Listing, "'after': 'STRESS', 'line': 2, 'lines': 2, 'column': 3, 'take': 'min'", -7)]
    [InlineData(Listing, "'after': 'STRESS', 'line': 2, 'lines': 2, 'column': 3, 'take': 'max-abs'", 7)]
    [InlineData(Listing, "'after': 'GRID', 'characters': [14, 18]", 150)]
    [InlineData(Listing, "'regex': '^ 2 (\\\\S+)', 'take': 'sum'", 5.5)]
    [InlineData("t,peak stress\r\n0,1.5\r\n1,9.5\r\n2,3\r\n", "'csv': 'peak stress', 'take': 'max'", 9.5)]
    [InlineData("Results, run 1\n\nt,S\n0,1.5\n \n,\n1,2.5\n", "'csv': 's', 'take': 'last'", 2.5)]
    [InlineData("s 1.5,2.5", "'after': 's', 'column': 2", 2.5)]
    [InlineData("t;s\n0;1.5\n", "'csv': 's'", 1.5)]
    [InlineData("{\"a\": [{\"s\": 1e-3}, {\"s\": 2}]}", "'json': 'a[*].s', 'take': 'min'", 0.001)]
    public void A_rule_finds_its_number(string printed, string rule, double expected) => Assert.Equal(expected, Read(printed, rule).Value);

    [Theory]
    [InlineData("s 1\ns NaN\ns 2\n", "'regex': 's (.+)', 'take': 'max'", "'NaN', which is no finite number")]
    [InlineData("s ********\n", "'after': 's'", "no finite number")]
    [InlineData("Max. s 1,234.5", "'after': ' s'", "'1,234.5'")]
    [InlineData("a,b\n1,2,5\n", "'csv': 'b'", "header's 2 cells")]
    [InlineData("s 1,5\n", "'after': 's'", "'1,5'")]
    [InlineData("s\n1\n", "'after': 's', 'line': 1, 'lines': 3, 'take': 'max'", "no finite number")]
    [InlineData("a,b\n1,2\n", "'csv': 'c'", "only a, b")]
    [InlineData("{\"s\": null}", "'json': 's'", "'null'")]
    public void What_is_no_number_fails_the_run(string printed, string rule, string reason) =>
        Assert.Contains(reason, Read(printed, rule).Failure, StringComparison.Ordinal);

    [Theory]
    [InlineData("'command': ['sh', '-c', 'echo 5; exit 4'], 'exitCodes': [0, 4]", null)]
    [InlineData("'command': ['sh', '-c', 'echo 5; echo DONE >log'], 'success': 'DONE', 'log': 'log'", null)]
    [InlineData("'command': ['sh', '-c', 'echo 5'], 'success': 'DONE'", "does not match 'success'")]
    [InlineData("'command': ['sh', '-c', 'echo 5; echo FATAL 12 >&2'], 'failure': '^FATAL'", "FATAL 12")]
    [InlineData("'commands': [['sh', '-c', 'echo $X >a'], ['cat', 'a']], 'environment': { 'X': '{{ 5 }}' }", null)]
    [InlineData("'commands': [['sh', '-c', 'exit 2'], ['echo', '5']]", "exit code 2")]
    [InlineData("'command': ['sh', '-c', 'echo >>../tries; test $(wc -l <../tries) = 3 && echo 5'], 'retries': 2", null)]
    [InlineData("'command': ['sh', '-c', 'echo >>../tries; test $(wc -l <../tries) = 3 && echo 5'], 'retries': 1", "exit code 1")]
    public void A_run_is_judged_as_the_user_says(string settings, string? reason)
    {
        var outcome = Eval($"{settings}, {Whole}");
        Assert.Equal(reason is null ? 5 : double.NaN, outcome.Value);
        Assert.Contains(reason ?? "", outcome.Failure ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void A_time_out_ends_the_whole_tree_of_processes()
    {
        Assert.Matches("timed out", Eval($"'command': ['sh', '-c', '(sleep 600 & echo $! >../id); sleep 600'], 'timeout': 1, {Whole}").Failure);
        var id = File.ReadAllText(Directory.GetFiles(scratch["results"], "id", SearchOption.AllDirectories).Single()).Trim();
        Scratch.WaitUntil(() => Scratch.Finish(scratch.StartProgram("cat", $"/proc/{id}/cmdline")).Out.Length == 0);
    }

    [Fact]
    public void A_folder_is_filled_in_and_its_other_files_arrive_unchanged()
    {
        scratch.Write("tree/deep/a", "{{ 2 * 3 : I2 }}\n").Write("tree/b", [0, (byte)'{', (byte)'{']);
        var outcome = Eval($"'templates': {{ 'in': 'tree' }}, 'command': ['sh', '-c', 'echo $(cat in/deep/a)$(wc -c <in/b)'], {Whole}");
        Assert.Equal(63, outcome.Value);
    }

    [Fact]
    public void A_file_is_handed_from_one_code_to_the_next_also_from_the_store()
    {
        scratch.Problem($$$"""
            { 'constants': { 'k': 2 }, 'models': {
              'a': { 'type': 'external', 'command': ['sh', '-c', 'echo 21 >mesh'], 'outputs': { 'mesh': { 'file': 'mesh', 'keep': true } } },
              'b': { 'type': 'external', 'receive': { 'in': 'a.mesh' }, 'command': ['awk', '-v', 'k={{ k }}', '{ print k * $1 }', 'in'], {{{Whole}}} } } }
            """);
        Assert.Equal(42, scratch.Relia("eval", ".", "--json")["values/b.y"]);
        Assert.Equal(63, scratch.Relia("eval", ".", "--json", "--set", "k=3")["values/b.y"]);
        Directory.Delete(scratch["results/runs"], recursive: true);
        Assert.Equal(84, scratch.Relia("eval", ".", "--json", "--set", "k=4")["values/b.y"]);
    }

    [Fact]
    public void A_file_that_an_argument_names_is_a_part_of_the_run()
    {
        scratch.Problem($"{{ 'models': {{ 'fe': {{ 'type': 'external', 'command': ['dd', 'if={scratch["deck"]}'], {Whole} }} }} }}");
        Assert.Equal(1, scratch.Write("deck", "1").Relia("eval", ".", "--json")["values/fe.y"]);
        Assert.Equal(22, scratch.Write("deck", "22").Relia("eval", ".", "--json")["values/fe.y"]);
    }

    [Theory]
    [InlineData("'solver': 'form'")]
    [InlineData("'solver': 'monte-carlo', 'samples': 30")]
    public void A_field_that_hides_a_variables_scatter_spoils_the_answer(string options)
    {
        var result = scratch.Problem($$$"""
            { 'variables': { 'x': {{{InProcess.StandardNormal}}}, 't': { 'distribution': 'normal', 'mean': 2, 'std': 0.01 } },
              'models': { 'fe': { 'type': 'external', 'command': ['awk', 'BEGIN { print {{ x }} + 100 * {{ t : F8.1 }} }'], {{{Whole}}} } },
              'analyses': { 'risk': { 'event': 'fe.y > 200.5', {{{options}}} } } }
            """).Run().Analyses["risk"];

        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains("writes 't' with too few digits", result.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "%.3e", 0.03)]
    [InlineData(" : F6.2", "%.12e", 0.03)]
    [InlineData(" : F6.1", "%.12e", 0.15)]
    public void Gradients_survive_coarse_printing(string field, string format, double tolerance)
    {
        scratch.Write("in.tmpl", $"{{{{ x{field} }}}} {{{{ y{field} }}}}\n").Write("g.awk", $"{{ printf \"{format}\\n\", 23 - 0.6 * $1 - 0.8 * $2 }}");
        var result = scratch.Problem($$"""
            { 'variables': { 'x': {{InProcess.StandardNormal}}, 'y': {{InProcess.StandardNormal}} },
              'models': { 'fe': { 'type': 'external', 'templates': { 'in': 'in.tmpl' }, 'files': ['g.awk'],
                                  'command': ['awk', '-f', 'g.awk', 'in'], {{Whole}} } },
              'analyses': { 'risk': { 'solver': 'form', 'event': 'fe.y < 20' } } }
            """).Run().Analyses["risk"];

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(3, result.Beta, tolerance);
        Near.Absolute(0.64, result.Importance?["y"], 0.1);
    }

    private Outcome Read(string printed, string rule)
    {
        scratch.Write("printed", printed);
        return Eval($"'files': ['printed'], 'command': ['cat', 'printed'], 'outputs': {{ 'y': {{ {rule} }} }}");
    }

    private Outcome Eval(string settings) => scratch.Problem($"{{ 'models': {{ 'fe': {{ 'type': 'external', {settings} }} }} }}").Eval()["fe.y"];
}
