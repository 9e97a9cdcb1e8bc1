namespace ReliabilityFramework.Benchmarks;

/// <summary>Times 200 CalculiX runs on two jobs: by the whole relia process, with its store, and by xargs on the same decks.</summary>
internal static class ExternalOverhead
{
    private const int Rounds = 3;

    public static void Print(string relia)
    {
        foreach (var (sample, condition) in new[] { ("cantilever", "fe.vy < -4"), ("plate-with-hole", "fe.peak > 210") })
        {
            var folder = Directory.CreateTempSubdirectory();
            Array.ForEach(new DirectoryInfo(Path.Combine("samples", sample)).GetFiles(), file => file.CopyTo(Path.Combine(folder.FullName, file.Name)));
            var problem = Path.Combine(folder.FullName, "problem.json");
            var analysis = $$"""
                "analyses": { "a": { "solver": "monte-carlo", "event": "{{condition}}", "samples": 200 } } }
                """;
            File.WriteAllText(problem, File.ReadAllText(problem).Split("\"analyses\"")[0] + analysis);

            string[] run = ["run", ".", "--threads", "2", "--out"];
            Seconds(folder, relia, [.. run, "decks", "--keep-runs"]);
            const string Peer = "ls -d decks/runs/*/fe-* | xargs -P2 -I@ sh -c 'cd @ && exec ccx -i job >log'";
            var times = Enumerable.Range(0, Rounds)
                .Select(round => (Ours: Seconds(folder, relia, [.. run, $"round-{round}"]), Theirs: Seconds(folder, "sh", ["-c", Peer])))
                .ToList();
            var (ours, theirs) = (times.Min(time => time.Ours), times.Min(time => time.Theirs));
            Console.WriteLine($"{sample}: relia {ours:F2} s, xargs {theirs:F2} s, ratio {ours / theirs:F2}");
            folder.Delete(recursive: true);
        }
    }

    private static double Seconds(DirectoryInfo folder, string program, string[] arguments) =>
        TimedRun.Of(program, arguments, folder.FullName) is { ExitCode: 0 } run ? run.Seconds : throw new InvalidOperationException($"{program} failed.");
}
