namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

/// <summary>What becomes of a study and its local jobs when the host is ended.</summary>
public sealed class HostEndTests
{
    /// <summary>A run notes its id, that of a child with no environment, and that of an orphan in a session of its own.</summary>
    private const string Family = """
        env -i sleep 600 & echo $! >>"$STUDY/ids"
        (setsid sleep 600 & echo $! >>"$STUDY/ids")
        echo $$ >>"$STUDY/ids"; wait
        """;

    [Theory]
    [InlineData("KILL", 137)]
    [InlineData("HUP", 130)]
    [InlineData("TERM", 130)]
    public void No_local_job_outlives_its_host(string signal, int code)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Processes are found through /proc.");
        Places.Require("setsid");
        using var study = new CountedStudy(check: Family);
        study.Scratch.Write("ids", "");
        var host = study.Scratch.StartInterruptible(CountedStudy.Arguments);
        Scratch.WaitUntil(() => File.ReadAllLines(study.Scratch["ids"]).Length == 6);
        var ids = File.ReadAllLines(study.Scratch["ids"]);
        Assert.All(ids, id => Assert.True(IsAlive(id)));

        Assert.Equal(code, study.Scratch.Signal(host, signal).Code);
        Scratch.WaitUntil(() => !ids.Any(IsAlive));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("HUP")]
    public void A_signal_writes_the_estimate_so_far(string signal)
    {
        using var study = new CountedStudy();
        study.Scratch.Edit("problem.json", $"\"samples\": {CountedStudy.Samples}", "\"targetCov\": 0.001");
        var exit = study.Scratch.Signal(study.StartAndHold(300, held: 2), signal);

        Assert.Equal(130, exit.Code);
        Near.Proportion(0.3085, exit["analyses/risk/probability"], 100);
        Assert.True(File.Exists(study.Scratch["results/result.json"]), exit.Error);
    }

    [Fact]
    public void Under_nohup_a_study_goes_on()
    {
        Places.Require("nohup");
        using var study = new CountedStudy();
        study.Scratch.Write("hold", "4");
        var relia = Path.Combine(AppContext.BaseDirectory, "relia.dll");
        var host = study.Scratch.StartProgram("nohup", ["dotnet", relia, .. CountedStudy.Arguments]);
        Scratch.WaitUntil(() => study.Starts > 4);
        study.Scratch.Shell($"kill -HUP {host.Id}");
        study.Release();
        Assert.Equal((0, CountedStudy.Samples), (Scratch.Finish(host).Code, study.Starts));
    }

    private static bool IsAlive(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/status").Contains("zombie", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }
}
