namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

[Collection(nameof(LocalSlurm))]
public sealed class SlurmTests(LocalSlurm slurm)
{
    private readonly string configuration = slurm.Start();

    [Fact]
    [Trait("Category", "Slow")]
    public void Arrays_of_tasks_of_many_runs_give_the_local_answer()
    {
        using var study = Study(
            "'runsPerTask': 4, 'arraySize': 4, 'throttle': 1, 'cores': 2, 'partition': 'local', 'timeLimit': 90",
            check: """
                test "$SLURM_CPUS_PER_TASK $SLURM_JOB_PARTITION" = "2 local" && mkdir "$STUDY/alone" || exit 1
                squeue -h -j $SLURM_JOB_ID -o %l | grep -q 2:00 && echo $SLURM_ARRAY_JOB_ID >"$STUDY/task-$SLURM_JOB_ID" && rmdir "$STUDY/alone"
                """);

        Assert.Equal(CountedStudy.Undisturbed(), CountedStudy.Answer(study.Run()));
        var tasks = Directory.GetFiles(study.Scratch.Folder, "task-*");
        Assert.Equal((6, 2), (tasks.Length, tasks.Select(File.ReadAllText).Distinct().Count()));
    }

    [Fact]
    public void Users_text_arrives_unchanged()
    {
        const string Text = "a b; $(touch x) `id` \"q\" 'r' \\ * %a\nnext";
        using var study = Study("");
        study.Scratch.Write("solver.sh", """printf '%s|%s|%s' "$1" "$2" "$TEXT" >"$STUDY/seen"; echo 1""");
        var json = System.Text.Json.JsonSerializer.Serialize(Text);
        study.Scratch.Edit("problem.json", "[\"sh\", \"solver.sh\"]", $"[\"sh\", \"solver.sh\", {json}, \"\"], \"environment\": {{ \"TEXT\": {json} }}");

        var exit = study.Scratch.Relia("eval", ".", "--out", "o 'x' %j $HOME");
        Assert.True(exit.Code == 0, exit.Error);
        Assert.Equal($"{Text}||{Text}", File.ReadAllText(study.Scratch["seen"]));
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("", "", "echo diverged; exit 3", "(?s)exit code 3.*diverged")]
    [InlineData("", "", "kill -9 $$", "exit code 137")]
    [InlineData("", "'timeout': 0.5,", "sleep 600", "timed out after 0.5 s")]
    [InlineData("", "", "scancel $SLURM_JOB_ID; sleep 600", "Slurm ended the task|killed|exit code 143")]
    [InlineData("'cores': 64", "", "", "can never start the job|Slurm refused")]
    [InlineData("'partition': 'absent'", "", "", "Slurm refused.*partition")]
    public void A_task_with_no_result_says_why(string runner, string settings, string check, string reason)
    {
        using var study = Study(runner, settings, check);
        var exit = study.Scratch.Relia("eval", ".");
        Assert.Equal(3, exit.Code);
        Assert.Matches(reason, exit.Error);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_pending_task_that_is_cancelled_and_vanishes_has_not_succeeded_and_is_made_next_time()
    {
        using var study = Study(
            "'runsPerTask': 6, 'throttle': 1, 'fileDelay': 1", check: "test $start != 1 || scancel ${SLURM_ARRAY_JOB_ID}_2");
        var exit = study.Run();
        Assert.Equal((3, 6), (exit.Code, exit["analyses/risk/failedEvaluations"]));
        Assert.Equal((CountedStudy.Undisturbed(), CountedStudy.Samples), (CountedStudy.Answer(study.Run()), study.Starts));
    }

    [Fact]
    public void Ctrl_C_cancels_the_jobs()
    {
        using var study = Study("'runsPerTask': 3");
        Assert.Equal(130, study.Scratch.Interrupt(study.StartAndHold(0, held: 4)).Code);
        Scratch.WaitUntil(() => Scratch.Finish(study.Scratch.StartProgram("squeue", "--noheader")).Out.Length == 0);
        Assert.Equal(4, study.Starts);
    }

    [Fact]
    public void The_jobs_of_a_killed_host_are_picked_up_and_none_is_repeated()
    {
        using var study = Study("'runsPerTask': 6");
        var host = study.StartAndHold(4, held: 2);
        host.Kill();
        Scratch.Finish(host);

        var next = study.Scratch.Start(CountedStudy.Arguments);
        study.Release();
        Assert.Equal((CountedStudy.Undisturbed(), CountedStudy.Samples), (CountedStudy.Answer(Scratch.Finish(next)), study.Starts));
    }

    private CountedStudy Study(string runner, string settings = "", string check = "")
    {
        var study = new CountedStudy($"'runner': {{ 'type': 'slurm', {runner} }}, {settings}", check);
        study.Scratch.Environment["SLURM_CONF"] = configuration;
        return study;
    }
}
