namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

public sealed class ExternalTests : IDisposable
{
    private readonly Scratch scratch = new Scratch().Write("in.tmpl", "{{ R }} {{ 2 * S / 2 }}\n");

    public ExternalTests() => Places.Require("sh", "awk");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("%.15e", 1e-4)]
    [InlineData("%.4e", 0.02)]
    public void Form_works_through_a_program_and_leaves_no_folder(string format, double tolerance)
    {
        var result = Solve($$"""awk '{ printf "g = {{format}}\n", $1 - $2 }' in.txt""", "'solver': 'form'");

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Absolute(3 / Math.Sqrt(2), result.Beta, tolerance);
        Assert.False(Directory.Exists(scratch["results"]));
    }

    [Fact]
    public void Each_run_has_a_fresh_folder_and_gets_its_own_answer()
    {
        const string Script = "test -e mark && exit 1; touch mark; awk '{ printf \"g = %.15e\\n\", $1 - $2 - 3 }' in.txt";
        var result = Solve(Script, "'samples': 60", "'runner': { 'type': 'local', 'jobs': 4 },", "(fe.g - (R - S - 3))^2 > 1e-20");
        Assert.Equal((60, 0, 0), (result.Evaluations, result.FailedEvaluations, result.Probability));
    }

    [Fact]
    public void Crashed_runs_widen_the_bounds_and_keep_their_folders()
    {
        var result = Solve("""awk '{ if ($2 > 2) { print "diverged"; exit 7 } print "g = " $1 - $2 }' in.txt""", "'samples': 100");

        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Near.Proportion(0.5, result.FailedEvaluations / 100.0, 100);
        Assert.Matches(@"(?s)exit code 7.*\| diverged.*kept in", result.FirstFailedEvaluation?.Reason);
        Assert.Equal(result.FailedEvaluations, Directory.GetFiles(scratch["results"], "in.txt", SearchOption.AllDirectories).Length);
    }

    [Theory]
    [InlineData("echo licence server down", "", "(?s)matches nothing.*licence server down")]
    [InlineData("echo g = NaN", "", "'NaN', which is no finite number")]
    [InlineData("echo g = 1,5", "", "'1,5', which is no finite number")]
    [InlineData("sleep 60 & sleep 60", "'timeout': 0.2,", "timed out after")]
    public void A_study_stops_when_its_first_ten_runs_fail(string script, string settings, string reason)
    {
        var result = Solve(script, "'samples': 1000000", settings);
        Assert.Equal((AnalysisStatus.Failed, 10, null), (result.Status, result.FailedEvaluations, result.Probability));
        Assert.Matches(reason, result.FirstFailedEvaluation?.Reason);
    }

    [Fact]
    public void Numbers_are_read_as_Fortran_prints_them_from_any_line_ending()
    {
        scratch.Write("printed.txt", "a 1.5D+03\r\nb -3.799480-114\r\nc 2.1+5\r\nd .5e-2\r\na 9\r\n");
        var rules = "abcd".Select(name => $"'{name}': {{ 'regex': '^{name} (.*)$' }}");
        var values = Model($"'files': ['printed.txt'], 'command': ['sh', '-c', 'cat printed.txt'], 'outputs': {{ {string.Join(',', rules)} }}").Eval();
        Assert.Equal([1500, -3.79948e-114, 210000, 0.005], values.Values.Select(outcome => outcome.Value));
    }

    [Fact]
    public void An_argument_may_hold_a_placeholder() => Assert.Equal(
        12, Model("'command': ['awk', '-v', 'x={{ 2 * 3 }}', 'BEGIN { print 2 * x }'], 'outputs': { 'y': { 'regex': '(.+)' } }").Eval()["fe.y"].Value);

    [Fact]
    public void Check_warns_of_a_missing_program_and_of_a_template_that_is_only_copied()
    {
        var warnings = Model("'command': ['no-such-solver'], 'files': ['in.tmpl'], 'outputs': { 'y': { 'regex': '(.+)' } }").Mistakes();
        Assert.Matches("warning: the program 'no-such-solver'.*warning: 'in.tmpl' holds {{ R }}", string.Join(' ', warnings));
    }

    [Fact]
    public void Arguments_arrive_unchanged()
    {
        scratch.Write("count.sh", "echo $# ${#1} ${#2}");
        var values = Model("""
            'files': ['count.sh'], 'command': ['sh', 'count.sh', '$HOME; \\ \'*\'', ''], 'outputs': { 'n': { 'regex': '^(2) 12 0$' } }
            """).Eval();
        Assert.Equal(2, values["fe.n"].Value);
    }

    [Theory]
    [InlineData("'command': ['no-such-solver']", "'no-such-solver' was not found")]
    [InlineData("'command': ['sh', '-c', ':'], 'files': ['in.tmpl']", "still as it was put there")]
    [InlineData("'command': ['./in.tmpl']", "could not be started")]
    [InlineData("'command': ['sh', '-c', ':'], 'templates': { 'a': 'wide.tmpl' }", "wide.tmpl:1:4: 1e9 is 1000000000, which F6.2 cannot hold")]
    public void A_run_with_no_result_says_why(string settings, string reason)
    {
        scratch.Write("wide.tmpl", "{{ 1e9 : F6.2 }}");
        Assert.Contains(
            reason,
            Model(settings + ", 'outputs': { 'g': { 'file': 'in.tmpl', 'regex': '(2)' } }").Eval()["fe.g"].Failure,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Check_finds_every_mistake_in_a_wrapper_and_starts_nothing()
    {
        scratch.Write("in.tmpl", "{{ 1 }}\n  {{ lod }}\n{{ 1 : G5 }} {{ 2\n");
        var mistakes = Model("""
            'templates': { '../in.txt': 'in.tmpl' }, 'command': ['touch', 'started'], 'outputs': { 'g': { 'regex': 'g = .*' }, 'h': { 'regex': '(' } }
            """).Mistakes();

        string[] expected =
        [
            "in.tmpl:2:6: .*'lod'", "in.tmpl:3:7: .*'G5'", "in.tmpl:3:14: .*not closed", "inside the run folder", "no group", "no regular expression",
        ];
        Assert.Equal(expected.Length, mistakes.Count);
        Assert.All(expected.Zip(mistakes), pair => Assert.Matches(pair.First, pair.Second));
        Assert.Empty(Directory.GetFiles(scratch.Folder, "started", SearchOption.AllDirectories));
    }

    private Scratch Model(string settings) => scratch.Problem($"{{ 'models': {{ 'fe': {{ 'type': 'external', {settings} }} }} }}");

    private AnalysisResult Solve(string script, string options, string settings = "", string condition = "fe.g < 0") => scratch
        .Write("solver.sh", script)
        .Problem($$"""
            { 'variables': { 'R': { 'distribution': 'normal', 'mean': 5, 'std': 1 }, 'S': { 'distribution': 'normal', 'mean': 2, 'std': 1 } },
              'models': { 'fe': { 'type': 'external', 'templates': { 'in.txt': 'in.tmpl' }, 'files': ['solver.sh'], {{settings}}
                                  'command': ['sh', 'solver.sh'], 'outputs': { 'g': { 'regex': 'g = (\\S+)' } } } },
              'analyses': { 'risk': { 'event': '{{condition}}', {{options}} } } }
            """)
        .Run().Analyses["risk"];
}
