using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace ReliabilityFramework.Benchmarks;

/// <summary>Solves Open-PSA files with SCRAM and with relia, each as a whole process. A tree that SCRAM does not finish is left out.</summary>
internal static class TreeComparison
{
    private const double Limit = 60;

    public static void Print(string relia, string[] files)
    {
        var folder = Directory.CreateTempSubdirectory();
        var (ours, solving, theirs) = (0.0, 0.0, 0.0);
        Console.WriteLine("| Tree | Probability | SCRAM, s | relia, s | of which solving, s |\n|---|---|---|---|---|");
        foreach (var file in files)
        {
            if (TimedRun.Of("scram", ["--bdd", "--probability", "true", "-l", "1", file], limit: Limit) is not { ExitCode: 0 } peer)
            {
                Console.WriteLine($"| {Path.GetFileNameWithoutExtension(file)} | | not solved in {Limit} | | |");
                continue;
            }

            var run = TimedRun.Of(relia, ["run", file, "--json", "--threads", "1", "--out", folder.FullName]);
            var analysis = JsonNode.Parse(run.Output)?["analyses"]?["top"];
            var (probability, seconds) = ((double?)analysis?["probability"] ?? double.NaN, (double?)analysis?["seconds"] ?? double.NaN);
            var expected = (double?)XDocument.Parse(peer.Output).Descendants("sum-of-products").First().Attribute("probability") ?? double.NaN;
            var verdict = Math.Abs(probability / expected - 1) < 1e-5 ? "" : $", but SCRAM has {expected}";
            Console.WriteLine(
                $"| {Path.GetFileNameWithoutExtension(file)} | {probability:G6}{verdict} | {peer.Seconds:F2} | {run.Seconds:F2} | {seconds:F2} |");
            (ours, solving, theirs) = (ours + run.Seconds, solving + seconds, theirs + peer.Seconds);
        }

        Console.WriteLine($"| Total | | {theirs:F1} | {ours:F1} | {solving:F1} |");
        folder.Delete(recursive: true);
    }
}
