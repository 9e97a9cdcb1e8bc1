namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>Chooses a few hundred combinations of features in which every two values that can meet do meet.</summary>
internal static class CoveringArray
{
    /// <summary>Each row is the best of this many that hold a pair which is still open.</summary>
    private const int Candidates = 150;

    /// <summary>
    /// A pair is tested only if its row gets as far as an answer. So each solver first meets each kind with no study in between, then each
    /// study with only one kind of variable, and last come the pairs with a partner.
    /// </summary>
    public static List<Features> Build(int seed)
    {
        var random = new Random(seed);
        var possible = Features.All.Where(row => row.Obstacle is null).ToList();
        var rows = possible.FindAll(row => IsCore(row) || IsRareUnderAuto(row));
        Extend(rows, possible.FindAll(row => row is { Partner: Kind.None, Use: Use.Alone }), random);
        Extend(rows, possible.FindAll(row => row.Partner == Kind.None), random);
        Extend(rows, possible, random);
        return rows;
    }

    /// <summary>The core rows and a few others, which hold every single value that all the rows do.</summary>
    public static List<Features> Slice(IReadOnlyList<Features> rows)
    {
        var slice = rows.Where(IsCore).ToList();
        var open = rows.SelectMany(row => row.Values).Except(slice.SelectMany(row => row.Values)).ToHashSet();
        while (open.Count > 0 && rows.MaxBy(row => row.Values.Count(open.Contains)) is { } best)
        {
            slice.Add(best);
            open.ExceptWith(best.Values);
        }

        return slice;
    }

    public static HashSet<string> PossiblePairs() => [.. Features.All.Where(row => row.Obstacle is null).SelectMany(PairsOf)];

    /// <summary>The pairs that cannot meet, each under the reason that most of its combinations give.</summary>
    public static ILookup<string, string> ImpossiblePairs()
    {
        var possible = PossiblePairs();
        var blocked = from row in Features.All
                      where row.Obstacle is not null
                      from pair in PairsOf(row)
                      where !possible.Contains(pair)
                      group row.Obstacle by pair;
        return blocked.ToLookup(reasons => reasons.CountBy(reason => reason ?? "").MaxBy(count => count.Value).Key, reasons => reasons.Key);
    }

    public static IEnumerable<string> PairsOf(Features row)
    {
        var values = row.Values;
        return from first in Enumerable.Range(0, values.Length)
               from second in values.Skip(first + 1)
               select $"{values[first]} with {second}";
    }

    /// <summary>What a user gets with no option set, for each kind of variable.</summary>
    private static bool IsCore(Features row) => IsDefault(row) && row.Use == Use.Alone;

    /// <summary>The hardest kind in each study, where the answer may not be withheld.</summary>
    private static bool IsRareUnderAuto(Features row) => IsDefault(row) && row.Kind == Kind.RareState;

    private static bool IsDefault(Features row) =>
        row is { Method.Family: Family.Automatic, Cost: Cost.Cheap, Partner: Kind.None, Question: Question.Event };

    private static void Extend(List<Features> rows, List<Features> possible, Random random)
    {
        var holders = possible.SelectMany(PairsOf, (row, pair) => (Row: row, Pair: pair)).ToLookup(one => one.Pair, one => one.Row);
        var covered = rows.SelectMany(PairsOf).ToHashSet();

        // The pairs that the fewest rows hold are the hardest to cover in passing, so they go first.
        var order = holders.Select(group => (Pair: group.Key, Rows: group.ToList(), Lot: random.Next()))
            .OrderBy(entry => entry.Rows.Count).ThenBy(entry => entry.Lot).ToList();
        foreach (var (pair, candidates, _) in order)
        {
            if (covered.Contains(pair))
            {
                continue;
            }

            var best = Enumerable.Range(0, Candidates).Select(_ => candidates[random.Next(candidates.Count)])
                .OrderByDescending(row => PairsOf(row).Count(other => !covered.Contains(other))).First();
            rows.Add(best);
            covered.UnionWith(PairsOf(best));
        }
    }
}
