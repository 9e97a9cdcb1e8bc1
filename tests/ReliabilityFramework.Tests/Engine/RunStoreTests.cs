using Microsoft.Data.Sqlite;

namespace ReliabilityFramework.Tests.Engine;

public sealed class RunStoreTests
{
    private const int Samples = CountedStudy.Samples;

    [Fact]
    [Trait("Category", "Slow")]
    public void A_host_that_is_killed_twice_repeats_only_the_runs_in_flight_and_gives_the_same_answer()
    {
        using var study = new CountedStudy();
        foreach (var (after, stored) in new[] { (6, 6L), (16, 14L) })
        {
            var host = study.StartAndHold(after, held: 2);
            Scratch.WaitUntil(() => stored.Equals(Query(study, "SELECT COUNT(*) FROM runs")));
            host.Kill(entireProcessTree: true);
            Assert.Equal(137, Scratch.Finish(host).Code);
        }

        study.Release();
        Assert.Equal(CountedStudy.Undisturbed(), CountedStudy.Answer(study.Run()));
        Assert.Equal(Samples + 4, study.Starts);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Runs_that_Ctrl_C_ended_are_not_stored_as_failures()
    {
        using var study = new CountedStudy();
        Assert.Equal(130, study.Scratch.Interrupt(study.StartAndHold(12, held: 2)).Code);
        study.Release();
        Assert.Equal(CountedStudy.Undisturbed(), CountedStudy.Answer(study.Run()));
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("problem.json", "fe.y > 1", "fe.y > 0.5", 0)]
    [InlineData("problem.json", "\"files\"", "\"timeout\": 50, \"runner\": { \"type\": \"local\", \"jobs\": 3 }, \"files\"", 0)]
    [InlineData("in.tmpl", "{{ x }}", "{{x}}", 0)]
    [InlineData("in.tmpl", "}}", "}} 1", Samples)]
    [InlineData("solver.sh", "2 * ", "3 * ", Samples)]
    [InlineData("problem.json", "(.+)", "(.{5})", Samples)]
    [InlineData("problem.json", "\"sh\", ", "\"sh\", \"-u\", ", Samples)]
    [InlineData("problem.json", "\"files\"", "\"environment\": { \"A\": \"1\" }, \"files\"", Samples)]
    public void A_run_is_made_again_just_if_what_determines_it_has_changed(string file, string before, string after, int again)
    {
        using var study = new CountedStudy();
        study.Run();
        study.Scratch.Edit(file, before, after);
        Assert.Equal((0, Samples + again), (study.Run().Code, study.Starts));
    }

    [Fact]
    public void Two_hosts_share_one_store()
    {
        using var study = new CountedStudy();
        var hosts = Enumerable.Range(0, 2).Select(_ => study.Scratch.Start(CountedStudy.Arguments)).ToList();
        var answers = hosts.ConvertAll(host => CountedStudy.Answer(Scratch.Finish(host)));

        Assert.Equal(answers[0], answers[1]);
        Assert.Equal("ok", Query(study, "PRAGMA integrity_check"));
        Assert.Equal((long)Samples, Query(study, "SELECT COUNT(*) FROM runs"));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Failed_runs_are_listed_exported_retried_and_cleared()
    {
        using var study = new CountedStudy(check: "test -e \"$STUDY/mended\" || ! grep -q '^-' in || { echo =diverged; exit 9; }");
        var failed = (int)study.Run()["analyses/risk/failedEvaluations"];
        study.Scratch.Write("mended", "");
        Assert.Equal((3, Samples), (study.Run().Code, study.Starts));
        Assert.Matches($@"(?s){Samples - failed} succeeded, {failed} failed.*x = -.*diverged", study.Scratch.Relia("runs", "list", ".").Out);

        var retried = study.Scratch.Relia(["runs", "retry", .. CountedStudy.Arguments[1..]]);
        Assert.Equal((CountedStudy.Undisturbed(), Samples + failed), (CountedStudy.Answer(retried), study.Starts));

        var rows = study.Scratch.Relia("runs", "export", ".").Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(row => row.Split(',')).ToList();
        Assert.Equal(["model", "finished", "input x", "output y", "failure"], rows[0]);
        Assert.Equal(Samples, rows.Skip(1).Count(row => Math.Abs(2 * double.Parse(row[2], null) - double.Parse(row[3], null)) < 1e-11));

        Assert.Equal(0, study.Scratch.Relia("runs", "clear", ".").Code);
        Assert.Equal(0L, Query(study, "SELECT COUNT(*) FROM runs"));
    }

    [Fact]
    public void The_store_can_be_bypassed_and_all_folders_kept()
    {
        using var study = new CountedStudy();
        study.Run();
        study.Run("--no-cache", "--keep-runs");
        Assert.Equal((2 * Samples, Samples), (study.Starts, Directory.GetFiles(study.Scratch["results"], "in", SearchOption.AllDirectories).Length));
    }

    [Fact]
    public void A_store_of_a_later_format_is_refused_and_left_whole()
    {
        using var study = new CountedStudy();
        study.Run();
        Query(study, "PRAGMA user_version = 99");

        var exit = study.Run();
        Assert.Equal((3, Samples), (exit.Code, study.Starts));
        Assert.Contains("has format 99", exit.Error, StringComparison.Ordinal);
        Assert.Equal((long)Samples, Query(study, "SELECT COUNT(*) FROM runs"));
    }

    [Fact]
    public void A_full_disk_stops_the_study_with_the_store_whole()
    {
        Places.Require("unshare", "mount");
        using var study = new CountedStudy(check: "test $start != 12 || cat /dev/zero >\"$STUDY/small/filler\"");

        // The small disk exists only for the processes of this script.
        const string Script = """
            mkdir small && mount -t tmpfs -o size=4m none small || exit 77
            "$@" --out small >/dev/null; echo "exit $?" >&2; rm small/filler; "$@" --out small
            """;
        var relia = Path.Combine(AppContext.BaseDirectory, "relia.dll");
        var exit = Scratch.Finish(
            study.Scratch.StartProgram("unshare", ["-rm", "sh", "-c", Script, "sh", "dotnet", relia, "run", ".", "--json", "--threads", "1"]));

        Assert.SkipWhen(exit.Code == 77 || exit.Error.StartsWith("unshare:", StringComparison.Ordinal), "This user may not mount a private file system.");
        Assert.Matches("(?s)is full, so the study stopped.*exit 3", exit.Error);
        Assert.Equal(CountedStudy.Undisturbed(), CountedStudy.Answer(exit));

        // One job has at most three runs in flight: one being written, one running and one being read.
        Assert.InRange(study.Starts, Samples + 1, Samples + 3);
    }

    private static object? Query(CountedStudy study, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={study.Scratch["results/runs.sqlite"]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
