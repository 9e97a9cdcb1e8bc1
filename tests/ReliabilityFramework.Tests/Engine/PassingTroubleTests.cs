using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Tests.Engine;

public sealed class PassingTroubleTests
{
    private const int Samples = CountedStudy.Samples;
    private const string Patient = "'transient': 'no licence', 'retryDelay': 0.01,";

    private static readonly Lazy<string> Undisturbed = new(CountedStudy.Undisturbed);

    [Theory]
    [InlineData(100, 0, 100)]
    [InlineData(100, 3, 800)]
    [InlineData(100, 50, 3600)]
    [InlineData(5000, 2, 5000)]
    public void A_retry_waits_twice_as_long_as_the_one_before_up_to_an_hour(double delay, int earlier, double seconds)
    {
        var backlog = new Backlog(new RunSettings { Retries = 100, RetryDelay = delay });
        Assert.True(backlog.TryRepeat(new(0, IsTrial: false, earlier), Blame.Model));
        Assert.Null(backlog.Take());
        Assert.InRange(backlog.Wait.TotalSeconds, 0.75 * seconds, seconds);

        backlog.Add(1);
        Assert.Equal(1, backlog.Take()?.Row);
    }

    [Theory]
    [InlineData("echo no licence; exit 1")]
    [InlineData("echo no licence; exit 0")]
    [InlineData("kill -9 $$")]
    [InlineData("echo write error: No space left on device >&2; exit 2")]
    public void Trouble_that_passes_leaves_no_mark_on_the_answer(string trouble)
    {
        using var study = new CountedStudy(Patient, $"case $start in 2|12|13) {trouble};; esac");
        var exit = study.Run();
        Assert.Equal((Undisturbed.Value, Samples + 3), (CountedStudy.Answer(exit), study.Starts));
        Assert.Contains("The runs of 'fe' wait", exit.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("echo no licence; exit 1", "no licence")]
    [InlineData("kill -9 $$", "want of memory")]
    public void Trouble_that_lasts_pauses_and_then_stops_the_study_and_is_not_stored(string trouble, string reason)
    {
        using var study = new CountedStudy(Patient, $"test $start -le 12 || test -e \"$STUDY/mended\" || {{ {trouble}; }}");
        study.Scratch.Edit("problem.json", $"\"samples\": {Samples}", "\"samples\": 200");
        var exit = study.Run();
        Assert.Equal(3, exit.Code);
        Assert.Matches($@"(?s)for 0\.01 s.*for 0\.02 s.*for 0\.32 s.*so the study stopped.*{reason}", exit.Error);
        Assert.Contains("12 succeeded, 0 failed", study.Scratch.Relia("runs", "list", ".").Out, StringComparison.Ordinal);

        var before = study.Starts;
        study.Scratch.Write("mended", "");
        Assert.Equal((0, 200 - 12), (study.Run().Code, study.Starts - before));
    }

    [Fact]
    public void A_sample_that_is_always_killed_fails_for_now_and_stops_nothing()
    {
        const string Script = """test $start = 5 && cp in "$STUDY/big"; ! cmp -s in "$STUDY/big" || kill -9 $$""";
        using var study = new CountedStudy(Patient, Script);
        Assert.Equal((1, Samples + 2), (study.Run()["analyses/risk/failedEvaluations"], study.Starts));

        File.Delete(study.Scratch["big"]);
        Assert.Equal((Undisturbed.Value, Samples + 3), (CountedStudy.Answer(study.Run()), study.Starts));
    }

    [Fact]
    public async Task A_study_does_not_stop_while_a_run_of_its_own_holds_the_licence()
    {
        const string Script = """
            if [ $start = 1 ]; then until [ -e "$STUDY/free" ]; do sleep 0.05; done
            elif [ ! -e "$STUDY/free" ]; then echo no licence; exit 1; fi
            """;
        using var study = new CountedStudy(Patient, Script);
        var host = study.Scratch.Start(CountedStudy.Arguments);
        var cancellation = TestContext.Current.CancellationToken;
        while (await host.StandardError.ReadLineAsync(cancellation) is { } line && !line.Contains("for 0.32 s", StringComparison.Ordinal))
        {
        }

        // That was the last pause, and one more try ends the study's patience.
        await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        study.Scratch.Write("free", "");
        Assert.Equal(Undisturbed.Value, CountedStudy.Answer(Scratch.Finish(host)));
    }

    [Fact]
    public void Failures_that_were_stored_are_judged_again_once_transient_is_given()
    {
        using var study = new CountedStudy(check: "test $start != 12 || { echo no licence; exit 1; }");
        Assert.Equal(1, study.Run()["analyses/risk/failedEvaluations"]);
        study.Scratch.Edit("problem.json", "\"files\"", "\"transient\": \"no licence\", \"files\"");
        Assert.Equal((Undisturbed.Value, Samples + 1), (CountedStudy.Answer(study.Run()), study.Starts));
    }

    [Fact]
    public void The_models_own_failure_is_retried_as_often_as_asked_and_then_stored()
    {
        const string Script = """test $start = 5 && cp in "$STUDY/bad"; ! cmp -s in "$STUDY/bad" || exit 7""";
        using var study = new CountedStudy("'retries': 3, 'retryDelay': 0.05,", Script);
        study.Run();
        Assert.Equal((1, Samples + 3), (study.Run()["analyses/risk/failedEvaluations"], study.Starts));
    }

    [Fact]
    public void Ctrl_C_ends_a_pause()
    {
        using var study = new CountedStudy("'transient': 'no licence', 'retryDelay': 1000,", "echo no licence; exit 1");
        var host = study.Scratch.StartInterruptible(CountedStudy.Arguments);
        Scratch.WaitUntil(() => study.Starts > 0);
        var exit = study.Scratch.Interrupt(host);
        Assert.Equal((130, "not-converged"), (exit.Code, (string?)exit.Json["analyses"]?["risk"]?["status"]));
    }
}
