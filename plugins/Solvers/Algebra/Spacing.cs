namespace ReliabilityFramework.Solvers.Algebra;

/// <summary>Spreads points out.</summary>
internal static class Spacing
{
    /// <summary>Picks candidates one by one, each the farthest from the known points and from those picked before.</summary>
    /// <param name="candidates">The points to choose from.</param>
    /// <param name="count">The most to pick.</param>
    /// <param name="known">The points that there are already.</param>
    /// <param name="gap">It stops once no candidate is farther than this from them.</param>
    /// <param name="least">It picks this many even so.</param>
    /// <returns>Their positions.</returns>
    public static List<int> Farthest(List<double[]> candidates, int count, IReadOnlyList<double[]> known, double gap = 0, int least = 0)
    {
        var distances = Distances(candidates, known);
        var picked = new List<int>();
        while (picked.Count < Math.Min(count, candidates.Count) && distances.Max() > (picked.Count < least ? 0 : gap))
        {
            picked.Add(distances.IndexOf(distances.Max()));
            var next = candidates[picked[^1]];
            distances = [.. candidates.Zip(distances, (candidate, nearest) => Math.Min(nearest, candidate.DistanceTo(next)))];
        }

        return picked;
    }

    /// <summary>The greatest distance from a candidate to its nearest known point.</summary>
    public static double LargestGap(List<double[]> candidates, IReadOnlyList<double[]> known) => Distances(candidates, known).Max();

    private static List<double> Distances(List<double[]> candidates, IReadOnlyList<double[]> known) =>
        candidates.ConvertAll(candidate => known.Select(candidate.DistanceTo).DefaultIfEmpty(double.MaxValue).Min());
}
