namespace ReliabilityFramework.Tests.Engine;

public sealed class OutcomeTests
{
    private const string Collapse = "'outcomes': [{ 'when': 'too many cutbacks', 'outputs': { 'y': 'Infinity' } }],";

    /// <summary>Just the runs in which y = 2 x would pass the study's limit of 1.</summary>
    private const string Diverges = "awk '{ exit $1 > 0.5 }' in || { echo too many cutbacks; exit 201; }";

    [Fact]
    public void A_run_that_diverges_is_an_answer_and_is_stored_as_one()
    {
        using var study = new CountedStudy($"{Collapse} 'retries': 3,", Diverges);
        using var plain = new CountedStudy();
        var expected = plain.Run()["analyses/risk/probability"];
        Assert.InRange(expected, 0.1, 0.9);

        foreach (var exit in new[] { study.Run(), study.Run() })
        {
            Assert.Equal((0, expected, 0), (exit.Code, exit["analyses/risk/probability"], exit["analyses/risk/failedEvaluations"]));
        }

        Assert.Equal(CountedStudy.Samples, study.Starts);
        Assert.Contains($"{CountedStudy.Samples} succeeded", study.Scratch.Relia("runs", "list", ".").Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"Infinity\"", "0", CountedStudy.Samples)]
    [InlineData("too many", "many", CountedStudy.Samples)]
    [InlineData("\"outcomes\"", "\"retryDelay\": 5, \"transient\": \"no licence\", \"outcomes\"", 0)]
    public void Outcomes_are_part_of_a_runs_key_and_the_ways_to_wait_are_not(string before, string after, int again)
    {
        using var study = new CountedStudy(Collapse, Diverges);
        study.Run();
        study.Scratch.Edit("problem.json", before, after);
        study.Run();
        Assert.Equal(CountedStudy.Samples + again, study.Starts);
    }

    [Fact]
    public void A_surrogate_does_not_learn_from_runs_that_had_other_outcomes()
    {
        using var study = new CountedStudy(Collapse.Replace("'Infinity'", "1.5", StringComparison.Ordinal), Diverges);
        study.Run();
        study.Scratch.Edit("problem.json", $"\"samples\": {CountedStudy.Samples}", "\"maxEvaluations\": 30");
        study.Scratch.Edit("problem.json", "monte-carlo", "active-learning");
        Assert.InRange(study.Run()["analyses/risk/externalRuns/stored"], CountedStudy.Samples, double.MaxValue);

        study.Scratch.Edit("problem.json", "1.5", "2.5");
        Assert.Equal(0, study.Run()["analyses/risk/externalRuns/stored"]);
    }

    [Theory]
    [InlineData("echo y = 1; echo buckled", "", double.NegativeInfinity)]
    [InlineData("echo burst >&2; exit 201", "", 6)]
    [InlineData("echo burst; echo buckled; exit 1", "", double.NegativeInfinity)]
    [InlineData("echo burst; kill -9 $$", "", 6)]
    [InlineData("echo burst >job.msg; exit 1", "'log': 'job.msg',", 6)]
    [InlineData("echo y = 1", "'log': 'old.msg', 'files': ['old.msg'],", 1)]
    [InlineData("echo y = 1; echo waited for a licence", "'transient': 'licence',", 1)]
    public void The_first_outcome_that_a_log_matches_gives_the_outputs(string script, string settings, double expected)
    {
        using var scratch = Model(script, settings).Write("old.msg", "burst");
        Assert.Equal(expected, scratch.Eval()["fe.y"].Value);
    }

    [Fact]
    public void A_run_that_ran_out_of_disk_is_no_outcome()
    {
        using var scratch = Model("echo No space left on device; echo burst; exit 1", "'retryDelay': 0,");
        Assert.Contains("No space left on device", scratch.Eval()["fe.y"].Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'outcomes': [{ 'when': '(', 'outputs': { 'tip': 1, 'mass': 1 } }]", "no regular expression")]
    [InlineData("'outcomes': [{ 'when': 'burst|', 'outputs': { 'tip': 1, 'mass': 1 } }]", "matches even an empty log")]
    [InlineData("'outcomes': [{ 'when': 'burst', 'outputs': { 'tipp': 1, 'mass': 1 } }]", "no output 'tipp'. Did you mean 'tip'")]
    [InlineData("'outcomes': [{ 'when': 'burst', 'outputs': { 'tip': 1 } }]", "every output.*Add mass")]
    [InlineData("'outcomes': [{ 'outputs': { 'tip': 1, 'mass': 1 } }]", "'when'")]
    [InlineData("'outcomes': [{ 'when': 'burst', 'outputs': { 'tip': 'x', 'mass': 1 } }]", "constant")]
    [InlineData("'transient': '['", "no regular expression")]
    [InlineData("'transient': ''", "matches even an empty log")]
    [InlineData("'retryDelay': -1", "at least 0")]
    public void A_mistake_is_found_before_any_run(string settings, string message)
    {
        var mistakes = InProcess.Mistakes($$"""
            { 'models': { 'fe': { 'type': 'external', 'command': ['sh'], 'outputs': { 'tip': { 'after': 't' }, 'mass': { 'after': 'm' } },
            {{settings}} } }, 'variables': { 'x': {{InProcess.StandardNormal}} } }
            """);
        Assert.Matches($"^problem.json:2:.*{message}", Assert.Single(mistakes));
    }

    private static Scratch Model(string script, string settings)
    {
        Places.Require("sh");
        return new Scratch().Problem($$"""
            { 'models': { 'fe': { 'type': 'external', 'command': ['sh', '-c', '{{script}}'], 'outputs': { 'y': { 'after': 'y =' } },
              {{settings}}
              'outcomes': [{ 'when': '^buckled$', 'outputs': { 'y': '-Infinity' } }, { 'when': 'burst', 'outputs': { 'y': '2 * 3' } }] } } }
            """);
    }
}
