using System.Text.Json.Nodes;

namespace ReliabilityFramework.Benchmarks;

/// <summary>Our speed beside that of OpenTURNS, NumPy and SciPy. The two sides take turns, and each keeps its best of three.</summary>
internal static class PeerComparison
{
    private const string Headings = "| Work | Peer | Its speed | Ours | Ratio | Target | Its answer | Ours | |\n|---|---|--:|--:|--:|--:|--:|--:|---|";

    private const int Turns = 3;

    /// <returns>Whether all answers agree.</returns>
    public static bool Print(string relia)
    {
        var results = Directory.CreateTempSubdirectory("relia-peers").FullName;
        Console.WriteLine(Headings);
        bool[] agreements =
        [
            Row("Six lognormals", "OpenTURNS", 12, () => Peer("openturns", 4e6), () => Ours("rp8", 2e8)),
            Row("Six lognormals", "NumPy", 3, () => Peer("numpy", 2e7), () => Ours("rp8", 2e8)),
            Row("Forman lives to a final size", "SciPy", 15, () => Peer("forman", 1e5), () => Ours("forman", 1e7)),
            Row("Forman lives to fracture", "SciPy", 15, () => Peer("forman-to-fracture", 1e5), () => Ours("forman-to-fracture", 1e7)),
            Row("Six lognormals, two threads", "our one thread", 1.8, () => Ours("rp8", 4e8), () => Ours("rp8", 4e8, threads: 2)),
            Row("FORM, whole process", "OpenTURNS", 1, () => Peer("form", 0), () => Ours("form", 0)),
        ];
        Directory.Delete(results, recursive: true);
        return agreements.All(agrees => agrees);

        Measure Ours(string problem, double samples, int threads = 1) => Relia(relia, results, problem, samples, threads);
    }

    /// <summary>The same work, with an earlier build of ours as the peer. Builds differ by little, so there are more turns.</summary>
    /// <returns>Whether all answers agree.</returns>
    public static bool PrintBeside(string relia, string earlier)
    {
        var results = Directory.CreateTempSubdirectory("relia-peers").FullName;
        Console.WriteLine(Headings);
        bool[] agreements =
        [
            Both("Six lognormals", "rp8", 2e8, threads: 1, turns: 7),
            Both("Forman lives to a final size", "forman", 1e7, threads: 1, turns: 7),
            Both("Forman lives to fracture", "forman-to-fracture", 1e7, threads: 1, turns: 7),
            Both("Six lognormals, two threads", "rp8", 4e8, threads: 2, turns: 7),
            Both("FORM, whole process", "form", 0, threads: 1, turns: 41),
        ];
        Directory.Delete(results, recursive: true);
        return agreements.All(agrees => agrees);

        bool Both(string work, string problem, double samples, int threads, int turns) => Row(
            work, "the earlier build", 1, () => Relia(earlier, results, problem, samples, threads),
            () => Relia(relia, results, problem, samples, threads), turns);
    }

    private static Measure Relia(string program, string results, string problem, double samples, int threads)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "problems", $"{problem}.json");
        string[] count = samples > 0 ? ["--set", $"count={samples:0}"] : [];
        var run = TimedRun.Of(program, ["run", path, "--json", "--out", results, "--threads", $"{threads}", .. count]);
        return Measure.Of(run, run.Analysis(), samples);
    }

    private static Measure Peer(string name, double samples)
    {
        var run = TimedRun.Of("/usr/bin/python3", [Path.Combine(AppContext.BaseDirectory, "peers.py"), name, $"{samples:0}"]);
        return run.ExitCode == 0 && JsonNode.Parse(run.Output) is { } answer
            ? Measure.Of(run, answer, samples)
            : throw new InvalidOperationException($"The peer '{name}' failed. Install python3-openturns and python3-scipy.");
    }

    private static bool Row(string work, string peer, double target, Func<Measure> theirs, Func<Measure> ours, int count = Turns)
    {
        var turns = Enumerable.Range(0, count).Select(_ => (Theirs: theirs(), Ours: ours())).ToList();
        var their = turns.Select(turn => turn.Theirs).OrderBy(measure => measure.Rate).Last();
        var our = turns.Select(turn => turn.Ours).OrderBy(measure => measure.Rate).Last();
        var agrees = Math.Abs(their.Probability - our.Probability) <= 4 * double.Hypot(their.Error, our.Error);
        var ratio = our.Rate / their.Rate;
        var verdict = !agrees ? "THE ANSWERS DIFFER" : ratio >= target ? "met" : "missed";
        var answers = $"{their.Probability:0.000e0} | {our.Probability:0.000e0}";
        Console.WriteLine($"| {work} | {peer} | {their} | {our} | {ratio:F2} | {target} | {answers} | {verdict} |");
        return agrees;
    }

    /// <summary>With no samples, the whole process is timed.</summary>
    private sealed record Measure(double Probability, double Samples, double Seconds)
    {
        public double Rate => Math.Max(Samples, 1) / Seconds;

        public double Error => Samples > 0 ? Math.Sqrt(Probability * (1 - Probability) / Samples) : 1e-4 * Probability;

        public static Measure Of(TimedRun run, JsonNode answer, double samples) =>
            new(answer.Number("probability"), samples, samples > 0 ? answer.Number("seconds") : run.Seconds);

        public override string ToString() => Samples > 0 ? $"{Rate / 1e6:G3} M/s" : $"{Seconds:F3} s";
    }
}
