namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>Chooses a few hundred combinations of features in which every two values that can meet do meet.</summary>
internal static class CoveringArray
{
    /// <summary>Each row is the best of this many that hold a pair which is still open.</summary>
    private const int Candidates = 150;

    /// <summary>
    /// The pairs are first covered with one kind of variable in each problem, so that a solver's refusal of one kind cannot hide how it
    /// treats another. Further rows then cover the pairs that have a partner.
    /// </summary>
    public static List<Features> Build(int seed)
    {
        var random = new Random(seed);
        var possible = Features.All.Where(row => row.Obstacle is null).ToList();
        var rows = new List<Features>();
        Extend(rows, possible.FindAll(row => row.Partner == Kind.None), random);
        Extend(rows, possible, random);
        return rows;
    }

    /// <summary>A few of the rows, which hold every single value that they all do.</summary>
    public static List<Features> Slice(IReadOnlyList<Features> rows)
    {
        var open = rows.SelectMany(row => row.Values).ToHashSet();
        var slice = new List<Features>();
        while (open.Count > 0 && rows.MaxBy(row => row.Values.Count(open.Contains)) is { } best)
        {
            slice.Add(best);
            open.ExceptWith(best.Values);
        }

        return slice;
    }

    public static HashSet<string> PossiblePairs() => [.. Features.All.Where(row => row.Obstacle is null).SelectMany(PairsOf)];

    /// <summary>The pairs that cannot meet, each under the one reason that all its combinations share.</summary>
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

    private static void Extend(List<Features> rows, List<Features> possible, Random random)
    {
        var holders = possible.SelectMany(PairsOf, (row, pair) => (Row: row, Pair: pair)).ToLookup(one => one.Pair, one => one.Row);
        var covered = rows.SelectMany(PairsOf).ToHashSet();

        // The pairs that the fewest rows hold are the hardest to cover in passing, so they go first.
        var order = holders.Select(group => group.ToList()).Zip(holders, (list, group) => (Pair: group.Key, Rows: list, Lot: random.Next()))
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
