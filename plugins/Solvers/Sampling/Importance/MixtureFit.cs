using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Importance;

/// <summary>
/// Puts a mixture's centres where a weighted sample of failures lies, by k-means. The number of centres is the one that gives
/// the least variance on failures held out of the fit: few for one region in many variables, many for a scattered one.
/// </summary>
internal static class MixtureFit
{
    private const int Iterations = 8;

    private static readonly int[] Counts = [1, 2, 4, 8, 16, 32, 64];

    public static NormalMixture To(IReadOnlyList<WeightedPoint> failures, double wideShare, RandomSource random) =>
        NormalMixture.Around(Centres(failures, wideShare, random), wideShare);

    public static List<(double[] Centre, double Share)> Centres(IReadOnlyList<WeightedPoint> failures, double wideShare, RandomSource random)
    {
        var size = Math.Min(4 * failures.Count, Math.Clamp(100_000 / failures[0].Point.Length, 200, 2000));
        var points = random.Resample([.. failures.Select(failure => failure.Weight)], size).ConvertAll(index => failures[index].Point);

        // Neighbours in the list may be copies or of one chain, so it is parted in long stretches.
        var parts = points.Index().ToLookup(entry => entry.Index * 8 / points.Count % 2, entry => entry.Item);
        List<double[]> training = [.. parts[0]];
        var best = Counts.TakeWhile(count => count == 1 || 4 * count <= training.Distinct().Count()).MinBy(count =>
        {
            var trial = NormalMixture.Around(Cluster(training, count, random), wideShare);

            // The second moment of the estimate is P times the mean weight of the failures. A tie goes to the fewer centres.
            return parts[1].Sum(trial.WeightOf) * (1 + 0.01 * Math.Log2(count));
        });
        return Cluster(points, best, random);
    }

    /// <summary>Lloyd's iteration from the seeding of Arthur and Vassilvitskii (2007), which favours outlying groups.</summary>
    private static List<(double[] Centre, double Share)> Cluster(List<double[]> points, int count, RandomSource random)
    {
        var centres = new List<double[]>();
        var squaredDistances = points.ConvertAll(_ => 1e6);
        while (centres.Count < count && random.Resample(squaredDistances, 1) is [var chosen])
        {
            centres.Add(points[chosen]);
            squaredDistances = [.. points.Zip(squaredDistances, (point, least) => Math.Min(least, Math.Pow(point.DistanceTo(points[chosen]), 2)))];
        }

        List<(double[] Centre, double Share)> clusters = [];
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            clusters =
            [
                .. from point in points
                   group point by centres.MinBy(point.DistanceTo) into members
                   select (members.Aggregate((sum, next) => sum.Plus(1, next)).Times(1.0 / members.Count()), (double)members.Count()),
            ];
            centres = clusters.ConvertAll(cluster => cluster.Centre);
        }

        return clusters;
    }
}
