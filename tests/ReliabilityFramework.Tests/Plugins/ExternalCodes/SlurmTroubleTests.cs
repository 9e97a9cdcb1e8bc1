namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

/// <summary>
/// A real Slurm that misbehaves. What one node with no accounting cannot do, such as a submit limit or a second cluster, is done by a
/// script in front of the real command.
/// </summary>
[Trait("Category", "Slow")]
[Collection(nameof(LocalSlurm))]
public sealed class SlurmTroubleTests(LocalSlurm slurm)
{
    private const int Samples = CountedStudy.Samples;

    private static readonly Lazy<string> Undisturbed = new(CountedStudy.Undisturbed);

    private readonly string configuration = slurm.Start();

    [Fact]
    public void A_submission_that_is_refused_is_made_again()
    {
        using var study = Study("'runsPerTask': 6");
        Control(study, "scontrol update PartitionName=local State=DRAIN");
        var host = study.Scratch.Start(CountedStudy.Arguments);
        var told = LineWith(host, "Slurm has not taken");
        Control(study, "scontrol update PartitionName=local State=UP");

        Assert.Contains("inactive or drain", told, StringComparison.Ordinal);
        AssertUndisturbed(study, Scratch.Finish(host));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\"$real\" \"$@\" >/dev/null;")]
    public void After_a_time_out_the_array_is_in_the_queue_just_once(string before)
    {
        using var study = Study("'runsPerTask': 6", check: "echo $SLURM_ARRAY_JOB_ID >>\"$STUDY/arrays\"");
        Intercept(study, "sbatch", $$"""
            mkdir "$STUDY/once" && { {{before}} echo 'sbatch: error: Socket timed out on send/recv operation' >&2; exit 1; }
            """);

        AssertUndisturbed(study, study.Run());
        Assert.Single(File.ReadAllLines(study.Scratch["arrays"]).Distinct());
    }

    [Fact]
    public void Under_a_submit_limit_arrays_shrink_and_wait_for_room()
    {
        using var study = Study("'runsPerTask': 4");
        Intercept(study, "sbatch", """
            for word; do case $word in --array=*) last=${word#*0-};; esac; done
            if [ $(($(squeue -h -r | wc -l) + last + 1)) -gt 2 ]; then
              echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2
              echo 'sbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit)' >&2; exit 1
            fi
            """);
        study.Scratch.Write("hold", "0");
        var host = study.Scratch.Start(CountedStudy.Arguments);
        var told = LineWith(host, "Slurm has not taken");
        study.Release();

        Assert.Contains("QOSMaxSubmitJobPerUserLimit", told, StringComparison.Ordinal);
        AssertUndisturbed(study, Scratch.Finish(host));
    }

    [Fact]
    public void A_refusal_for_good_lets_the_running_array_end_first()
    {
        using var study = Study("'runsPerTask': 6, 'arraySize': 2");
        Intercept(study, "sbatch", """mkdir "$STUDY/once" 2>/dev/null || set -- "$1" --partition=absent --wrap=true""");

        var exit = study.Run();
        Assert.Matches("Slurm refused the job.*partition", exit.Error);
        Assert.Contains("12 succeeded, 0 failed", study.Scratch.Relia("runs", "list", ".").Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_users_filters_hide_no_job()
    {
        using var study = Study("'runsPerTask': 6, 'fileDelay': 0");
        foreach (var name in new[] { "SQUEUE_PARTITION", "SQUEUE_ACCOUNT", "SCANCEL_PARTITION" })
        {
            study.Scratch.Environment[name] = "other";
        }

        var host = HoldForQueries(study);
        Assert.Equal("", Control(study, "squeue --noheader"));
        var exit = study.Scratch.Interrupt(host);
        Assert.Equal((130, 0, 4), (exit.Code, exit["analyses/risk/failedEvaluations"], study.Starts));
        Assert.DoesNotContain("a task has ended", exit.Error, StringComparison.Ordinal);
        Scratch.WaitUntil(() => Control(study, "env -u SQUEUE_PARTITION -u SQUEUE_ACCOUNT squeue --noheader").Length == 0);
    }

    [Fact]
    public void Jobs_on_another_cluster_are_followed_there_by_their_id()
    {
        const string WithoutClusters = """
            far=; for word; do shift; if [ "$word" = --clusters=far ]; then far=1; else set -- "$@" "$word"; fi; done
            [ $far ] || exit 0
            """;
        using var study = Study("'runsPerTask': 6, 'fileDelay': 0, 'options': ['--clusters=far']");
        Intercept(study, "sbatch", WithoutClusters + "\necho \"$(\"$real\" \"$@\");far\"; exit");
        var host = HoldForQueries(study, WithoutClusters + "\necho 'CLUSTER: far'");
        study.Release();

        AssertUndisturbed(study, Scratch.Finish(host));
        Assert.All(File.ReadAllLines(study.Scratch["queries"]), query => Assert.Matches(@"--jobs=\d+ --clusters=far", query));
    }

    [Theory]
    [InlineData(""" "$real" relia.ending "$STUDY/late" """, "relia.status")]
    [InlineData("""cp relia.stdout "$STUDY/late"; truncate -s 1 relia.stdout; "$real" "$@" """, "relia.stdout")]
    public void A_file_that_shows_late_is_waited_for(string hide, string file)
    {
        // The first run's file is held back as its task writes the status, and shows only after Slurm has been done with the array.
        using var study = Study("'runsPerTask': 6");
        Intercept(study, "mv", $$"""if mkdir "$STUDY/once" 2>/dev/null; then {{hide}}; pwd >"$STUDY/folder"; exit; fi""");
        Intercept(study, "squeue", """ "$real" -h | grep -q . || echo >>"$STUDY/queries" """);
        study.Scratch.Write("queries", "");
        var host = study.Scratch.Start(CountedStudy.Arguments);
        Scratch.WaitUntil(() => host.HasExited || File.ReadAllLines(study.Scratch["queries"]).Length >= 3);
        File.Move(study.Scratch["late"], Path.Combine(File.ReadAllText(study.Scratch["folder"]).TrimEnd('\n'), file), overwrite: true);

        AssertUndisturbed(study, Scratch.Finish(host));
    }

    [Fact]
    public void A_pending_job_says_why()
    {
        using var study = Study("'runsPerTask': 6, 'options': ['--hold']");
        var host = study.Scratch.Start(CountedStudy.Arguments);
        var told = LineWith(host, "pending");
        Control(study, "scontrol release $(squeue -h -o %F)");

        Assert.Contains("JobHeldUser", told, StringComparison.Ordinal);
        AssertUndisturbed(study, Scratch.Finish(host));
    }

    [Fact]
    public void A_dependency_that_has_failed_stops_the_study()
    {
        using var study = Study("'options': ['--dependency=afterok:FIRST']");
        study.Scratch.Edit("problem.json", "FIRST", Control(study, "sbatch --parsable --output=/dev/null --wrap=false").Trim());
        var exit = study.Scratch.Relia("eval", ".");
        Assert.Equal(3, exit.Code);
        Assert.Contains("can never start the job (DependencyNeverSatisfied)", exit.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("QOSMaxWallDurationPerJobLimit", true)]
    [InlineData("AssocMaxCpuPerJobLimit", true)]
    [InlineData("InvalidQOS", true)]
    [InlineData("QOSMaxJobsPerUserLimit", false)]
    public void Only_a_limit_that_the_job_breaks_by_itself_stops_the_study(string reason, bool stops)
    {
        using var study = Study("'options': ['--hold']");
        Intercept(study, "squeue", $""" "$real" "$@" | sed s/JobHeldUser/{reason}/; exit """);
        var host = study.Scratch.Start("eval", ".");
        var told = LineWith(host, reason);
        Control(study, "for job in $(squeue -h -t PD -o %F); do scontrol release $job; done");

        Assert.Contains(stops ? "can never start" : "keeps them pending", told, StringComparison.Ordinal);
        Assert.Equal(stops ? 3 : 0, Scratch.Finish(host).Code);
    }

    [Fact]
    public void A_task_that_is_requeued_goes_on_from_its_run_in_a_fresh_folder()
    {
        using var study = Study("'runsPerTask': 24, 'options': ['--requeue']", check: """
            test -e used && exit 1; touch used
            test $start != 3 || { echo spoilt >in; scontrol requeue $SLURM_JOB_ID; sleep 600; }
            """);
        var host = study.Scratch.Start(CountedStudy.Arguments);

        // Slurm would hold it back for two minutes.
        Scratch.WaitUntil(() => host.HasExited || Control(study, "squeue -h -t PD -o %r").Contains("BeginTime", StringComparison.Ordinal));
        Control(study, "scontrol update JobId=$(squeue -h -o %i) StartTime=now");
        Assert.Equal((Undisturbed.Value, Samples + 1), (CountedStudy.Answer(Scratch.Finish(host)), study.Starts));
    }

    [Fact]
    public void A_run_that_is_killed_or_pre_empted_is_made_again()
    {
        using var study = Study("'runsPerTask': 24, 'fileDelay': 0", "'retryDelay': 0.01,", """
            test $start != 3 || kill -9 $$
            test $start != 24 || { scancel $SLURM_JOB_ID; sleep 600; }
            """);
        Intercept(study, "squeue", """ "$real" "$@" | sed s/CANCELLED/PREEMPTED/; exit """);
        Assert.Equal((Undisturbed.Value, Samples + 2), (CountedStudy.Answer(study.Run()), study.Starts));
    }

    [Fact]
    public void A_hang_up_leaves_the_jobs_to_be_picked_up_but_not_by_a_copy_of_the_study()
    {
        using var study = Study("'runsPerTask': 12");
        Assert.Equal(130, study.Scratch.Signal(study.StartAndHold(0, held: 2), "HUP").Code);

        Control(study, "mkdir copy && cp -a problem.json in.tmpl solver.sh results copy && ln -s . link");
        var copy = study.Scratch.StartInterruptible("run", "copy");
        Scratch.WaitUntil(() => study.Starts == 4);
        Assert.Equal(130, study.Scratch.Interrupt(copy).Code);
        Scratch.WaitUntil(() => Control(study, "squeue -h -o %T") == "RUNNING\nRUNNING\n");

        var next = study.Scratch.Start("run", "link", "--json");
        study.Release();
        Assert.Equal((Undisturbed.Value, Samples + 2), (CountedStudy.Answer(Scratch.Finish(next)), study.Starts));
    }

    private static void AssertUndisturbed(CountedStudy study, Exit exit) =>
        Assert.Equal((Undisturbed.Value, Samples), (CountedStudy.Answer(exit), study.Starts));

    private static string Control(CountedStudy study, string commands)
    {
        var exit = study.Scratch.Shell(commands);
        Assert.True(exit.Code == 0, exit.Out);
        return exit.Out;
    }

    private static string? LineWith(System.Diagnostics.Process host, string text)
    {
        var line = host.StandardError.ReadLine();
        while (line?.Contains(text, StringComparison.Ordinal) == false)
        {
            line = host.StandardError.ReadLine();
        }

        return line;
    }

    /// <summary>Puts a script in front of a program, which is $real to it and runs after it.</summary>
    private static void Intercept(CountedStudy study, string program, string script)
    {
        study.Scratch.Write($"bin/{program}", $"#!/bin/sh\nreal='{new Command(program, []).Locate()}'\n{script}\nexec \"$real\" \"$@\"\n");
        Control(study, $"chmod +x bin/{program}");
        study.Scratch.Environment["PATH"] = $"{study.Scratch["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
    }

    /// <summary>Starts the host, and keeps its first runs going until it has asked Slurm about them often enough to give them up.</summary>
    private static System.Diagnostics.Process HoldForQueries(CountedStudy study, string script = "")
    {
        study.Scratch.Write("queries", "");
        Intercept(study, "squeue", $"echo \"$*\" >>\"$STUDY/queries\"\n{script}");
        var host = study.StartAndHold(0, held: 4);
        Scratch.WaitUntil(() => host.HasExited || File.ReadAllLines(study.Scratch["queries"]).Length >= 3);
        return host;
    }

    private CountedStudy Study(string runner, string settings = "", string check = "")
    {
        var study = new CountedStudy($"'runner': {{ 'type': 'slurm', {runner} }}, {settings}", check);
        study.Scratch.Environment["SLURM_CONF"] = configuration;
        return study;
    }
}
