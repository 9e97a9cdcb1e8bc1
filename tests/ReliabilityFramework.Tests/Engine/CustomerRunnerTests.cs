using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>A wrapper and runners that know only what release 1.0 offered.</summary>
public sealed class CustomerRunnerTests
{
    private readonly Journal journal = new();

    [Fact]
    public void A_runner_that_ends_when_no_job_is_to_be_had_is_started_again_for_a_retry()
    {
        var values = Evaluate("'retries': 2, 'retryDelay': 0.2, 'runner': { 'type': 'scripted', JOURNAL, 'logs': ['', '', '7'] }");
        Assert.Equal((7, 3), (values.Values["m.y"], journal.Count("job")));
    }

    [Fact]
    public void A_runner_that_takes_no_job_is_at_fault()
    {
        var stop = Assert.Throws<StudyStoppedException>(() => Evaluate("'runner': { 'type': 'scripted', JOURNAL, 'logs': [] }"));
        Assert.Contains("ended before its jobs did", stop.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Outcomes_work_with_any_wrapper_and_runner()
    {
        var values = Evaluate("""
            'outcomes': [{ 'when': 'burst', 'outputs': { 'y': 9 } }], 'runner': { 'type': 'scripted', JOURNAL, 'logs': ['burst'] }
            """);
        Assert.Equal(9, values.Values["m.y"]);
    }

    [Fact]
    public void A_wrappers_own_input_named_transient_stays_its_own_with_a_note()
    {
        using var study = journal.Open("""
            { 'models': { 'm': { 'type': 'echoed', 'transient': true, 'runner': { 'type': 'scripted', JOURNAL, 'logs': ['7'] } } } }
            """);
        Assert.Equal(-7, study.Evaluate(cancellation: TestContext.Current.CancellationToken).Values["m.y"]);
        Assert.Equal(Severity.Note, Assert.Single(study.Diagnostics).Severity);
    }

    [Theory]
    [InlineData("{ 'type': 'local' }", null)]
    [InlineData("{ 'type': 'local', 'jobs': 3 }", 3)]
    [InlineData("{ 'type': 'slurm', 'runsPerTask': 5 }", null)]
    [InlineData("{ 'type': 'slurm', 'runsPerTask': 5, 'throttle': 4 }", 20)]
    public void A_runner_has_a_width_only_where_the_user_gave_one(string runner, int? width) =>
        Assert.Equal(width, InProcess.Create<IJobRunner>(runner).Width);

    private MedianValues Evaluate(string keys)
    {
        using var study = journal.Open($"{{ 'models': {{ 'm': {{ 'type': 'echoed', {keys} }} }} }}");
        return study.Evaluate(cancellation: TestContext.Current.CancellationToken);
    }

    [Extension("echoed", "Its output is its log, and it had an input 'transient' before the engine did.")]
    private sealed class Echoed : IExternalCode
    {
        [Input("Changes the sign")]
        public bool Transient { get; set; }

        public IReadOnlyList<string> OutputNames => ["y"];

        public IReadOnlyList<Command> WriteInputs(ExternalRun run) => [new("solver", [])];

        public IReadOnlyList<double> ReadOutputs(ExternalRun run) =>
            [(Transient ? -1 : 1) * double.Parse(File.ReadAllText(run.StandardOutput), null)];
    }

    [Extension("scripted", "Gives each job the next of its logs.")]
    private sealed class Scripted : IJobRunner
    {
        private int used;

        [Input("The journal")]
        public required string Journal { get; set; }

        [Input("The logs")]
        public required IReadOnlyList<string> Logs { get; set; }

        public async Task RunAsync(IJobQueue queue, CancellationToken cancellation)
        {
            while (used < Logs.Count && queue.Take() is { } job)
            {
                Fixtures.Journal.Write(Journal, "job");
                await File.WriteAllTextAsync(job.Run.StandardOutput, Logs[used++], cancellation);
                queue.Finish(job);
            }
        }
    }
}
