namespace ReliabilityFramework.Tests.Fixtures;

/// <summary>A study of a small program that notes each of its starts, and waits from a chosen start on while the file 'hold' exists.</summary>
internal sealed class CountedStudy : IDisposable
{
    public const int Samples = 24;

    public CountedStudy(string settings = "", string check = "")
    {
        Places.Require("sh", "awk", "flock");
        Scratch.Environment["STUDY"] = Scratch.Folder;
        Scratch.Write("starts", "").Write("in.tmpl", "{{ x }}\n").Write("solver.sh", $$"""
            start=$({ flock 9; echo >&9; wc -l <"$STUDY/starts"; } 9>>"$STUDY/starts")
            while [ -s "$STUDY/hold" ] && ! [ $start -le "$(cat "$STUDY/hold")" ] 2>/dev/null; do sleep 0.05; done
            {{check}}
            awk '{ printf "%.12f\n", 2 * $1 }' in
            """);
        Scratch.Problem($$"""
            { 'variables': { 'x': {{InProcess.StandardNormal}} },
              'models': { 'fe': { 'type': 'external', 'templates': { 'in': 'in.tmpl' }, 'files': ['solver.sh'], {{settings}}
                                  'command': ['sh', 'solver.sh'], 'outputs': { 'y': { 'regex': '(.+)' } } } },
              'analyses': { 'risk': { 'solver': 'monte-carlo', 'event': 'fe.y > 1', 'samples': {{Samples}} } } }
            """);
    }

    public static string[] Arguments { get; } = ["run", ".", "--json", "--threads", "2"];

    public Scratch Scratch { get; } = new();

    public int Starts => (int)new FileInfo(Scratch["starts"]).Length;

    /// <summary>All of the result but its time, and which of its runs were stored.</summary>
    public static string Answer(Exit exit)
    {
        var analysis = exit.Json["analyses"]?["risk"]?.AsObject() ?? [];
        Assert.True(analysis.Remove("seconds") && analysis.Remove("externalRuns") && analysis.ContainsKey("probability"), exit.Error);

        // The only note tells how many runs were stored.
        analysis.Remove("notes");
        return analysis.ToJsonString();
    }

    /// <summary>The answer of a study that nothing disturbs.</summary>
    public static string Undisturbed()
    {
        using var study = new CountedStudy();
        return Answer(study.Run("--no-cache"));
    }

    public Exit Run(params string[] more) => Scratch.Relia([.. Arguments, .. more]);

    /// <summary>Starts the host, and returns once that many runs have ended and that many more are held.</summary>
    public System.Diagnostics.Process StartAndHold(int after, int held)
    {
        Scratch.Write("hold", $"{after}");
        var host = Scratch.StartInterruptible(Arguments);
        Scratch.WaitUntil(() => Starts >= after + held);
        return host;
    }

    public void Release() => Scratch.Write("hold", "");

    public void Dispose()
    {
        Release();
        Scratch.Dispose();
    }
}
