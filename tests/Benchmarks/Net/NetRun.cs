using System.Globalization;

namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>Runs the whole net, or the cases that a filter names, and prints what it caught.</summary>
internal static class NetRun
{
    /// <summary>Of the cases that are not refused, this part must be right, or withholding every answer would pass.</summary>
    public const double LeastRight = 0.7;

    private const int CasesAtOnce = 2;

    /// <param name="seed">It decides the combinations, and every number in them.</param>
    /// <param name="filter">Words that a case's name must all hold, such as "solver=form kind=Mixture".</param>
    /// <returns>Whether the net passed.</returns>
    public static async Task<bool> PrintAsync(int seed, string? filter)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var rows = CoveringArray.Build(seed);
        var isCovered = PrintCoverage(rows);
        var words = filter?.Split(' ') ?? [];
        var cases = rows.Select(row => StudyCases.For(row, seed))
            .Concat(RelationCases.Plan(seed).Select(entry => RelationCases.For(entry.Relation, entry.Features, seed)))
            .Where(trial => words.All(word => trial.Name.Contains(word, StringComparison.OrdinalIgnoreCase)))
            .ToList();
        if (cases.Count == 0)
        {
            Console.WriteLine($"No case's name holds '{filter}'.");
            return false;
        }

        var verdicts = await RunAsync(cases, printsEach: filter is not null);
        PrintCounts(verdicts);
        var failures = verdicts.Where(verdict => verdict.FailsTheNet).ToList();
        foreach (var failure in failures)
        {
            Console.WriteLine($"\n{failure}\n{string.Join('\n', failure.Case.Problems)}");
        }

        // A filter may well choose only hard cases, so the share is asked of the whole net alone.
        var share = ShareRight(verdicts);
        var unanswered = failures.Count(failure => failure.Outcome != Outcome.Wrong);
        Console.WriteLine($"\nWrong: {failures.Count - unanswered}. Not answered by 'auto' on a cheap model: {unanswered}.");
        Console.WriteLine($"Right, of those not refused: {share:P0}. The whole net needs {LeastRight:P0}.");
        return isCovered && failures.Count == 0 && (filter is not null || share >= LeastRight);
    }

    public static double ShareRight(IReadOnlyList<Verdict> verdicts)
    {
        var taken = verdicts.Count(verdict => verdict.Outcome != Outcome.Refused);
        return (double)verdicts.Count(verdict => verdict.Outcome == Outcome.Right) / Math.Max(taken, 1);
    }

    private static async Task<Verdict[]> RunAsync(List<Case> cases, bool printsEach)
    {
        var verdicts = new Verdict[cases.Count];
        await Parallel.ForAsync(0, cases.Count, new ParallelOptions { MaxDegreeOfParallelism = CasesAtOnce }, async (index, _) =>
        {
            verdicts[index] = await Judge.TryAsync(cases[index]);
            if (printsEach)
            {
                Console.WriteLine(verdicts[index]);
            }
        });
        return verdicts;
    }

    private static bool PrintCoverage(List<Features> rows)
    {
        var possible = CoveringArray.PossiblePairs();
        var missed = possible.Except(rows.SelectMany(CoveringArray.PairsOf)).ToList();
        Console.WriteLine($"{rows.Count} combinations cover {possible.Count - missed.Count} of the {possible.Count} pairs that can meet.");
        foreach (var pair in missed)
        {
            Console.WriteLine($"- NOT COVERED: {pair}");
        }

        Console.WriteLine("\nThese pairs cannot meet:");
        foreach (var reason in CoveringArray.ImpossiblePairs())
        {
            Console.WriteLine($"- {reason.Key}: {string.Join(", ", reason)}.");
        }

        Console.WriteLine();
        return missed.Count == 0;
    }

    private static void PrintCounts(Verdict[] verdicts)
    {
        Console.WriteLine("| Study or relation | Cases | Right | Withheld | Refused | Wrong |");
        Console.WriteLine("|---|---|---|---|---|---|");
        var groups = verdicts.ToLookup(verdict => verdict.Case.Group);
        foreach (var name in Enum.GetNames<Use>().Concat(Enum.GetNames<Relation>()).Where(groups.Contains))
        {
            PrintRow(name, [.. groups[name]]);
        }

        PrintRow("All", verdicts);
    }

    private static void PrintRow(string name, Verdict[] verdicts)
    {
        var counts = Enum.GetValues<Outcome>().Select(outcome => verdicts.Count(verdict => verdict.Outcome == outcome));
        Console.WriteLine($"| {name} | {verdicts.Length} | {string.Join(" | ", counts)} |");
    }
}
