using System.Numerics.Tensors;
using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>
/// Finds where the parts lie that fail at all, and those that fail around each quarter of the service, by the cross-entropy method
/// (Rubinstein and Kroese 2004). While none fails, it moves towards the shortest lives. Failures that no region explains start another.
/// </summary>
internal static class Pilot
{
    private const int MostRounds = 12;
    private const int SearchRounds = 6;
    private const int MostRegions = 6;
    private const int PointsEach = 128;
    private const int LeastEffective = 30;
    private const double Farthest = 9;

    /// <summary>A time with less than this part of the whole risk gets no density of its own.</summary>
    private const double Negligible = 1e-7;

    public static Proposal Find(IAnalysis analysis, Service service)
    {
        var origin = new double[analysis.Space.Axes.Count];
        var sobol = new SobolSequence(Math.Max(origin.Length, 1));
        List<List<double[]>> regions = [];
        for (var (round, calm) = (0, 0); round < MostRounds && calm < 2 && origin.Length > 0; round++)
        {
            var proposal = new Proposal([(origin, 1), (origin, 2), (origin, 3.3), (origin, 3.3), .. Components(regions, all: 1)], sobol);
            var parts = Sample(analysis, service, proposal, round);
            var homes = Array.ConvertAll(parts, part => Home(part.Point, regions));
            var total = parts.Sum(part => part.Weight * part.Targets[0]);
            var fits = Enumerable.Range(0, Math.Min(regions.Count + 1, MostRegions))
                .Select(region => (IsNew: region == regions.Count, Fit: Fit([.. parts.Where((_, i) => homes[i] == region)], total)))
                .ToList();

            // A new region is tried in the first rounds whatever it seems to hold, because its few weights say little.
            fits.RemoveAll(
                region => total > 0 && !(region.Fit.Mass > (region.IsNew && round < SearchRounds ? 0 : region.Fit.IsKnown ? 1e-3 * total : 1e-12 * total)));
            regions = total > 0 ? fits.ConvertAll(region => region.Fit.Centres) : [[Centre(parts, Shortest(parts))]];
            calm = total > 0 && fits.TrueForAll(region => region.Fit.IsKnown && !region.IsNew) ? calm + (origin.Length == 1 ? 2 : 1) : 0;
        }

        return new([(origin, 1), (origin, 2), .. Components(regions, all: 2)], sobol);
    }

    /// <summary>The whole risk and the last flight's matter most, so their densities may be repeated.</summary>
    private static IEnumerable<(double[], double)> Components(List<List<double[]>> regions, int all) =>
        regions.SelectMany(centres => centres.Concat(centres.Take(2 * all - 2))).Select(centre => (centre, 1.0));

    /// <summary>The region in whose direction a point lies farthest, or a new one if it is not even halfway to any.</summary>
    private static int Home(double[] point, List<List<double[]>> regions)
    {
        var (home, farthest) = (regions.Count, double.NegativeInfinity);
        foreach (var (index, centres) in regions.Index())
        {
            var distance = TensorPrimitives.Norm<double>(centres[0]);
            var along = distance < 1 ? 0 : TensorPrimitives.Dot<double>(centres[0], point) / distance;
            (home, farthest) = (distance < 1 || along > distance / 2) && along > farthest ? (index, along) : (home, farthest);
        }

        return home;
    }

    private static (List<double[]> Centres, double Mass, bool IsKnown) Fit(Sampled[] parts, double total)
    {
        var targets = Enumerable.Range(0, parts.Length == 0 ? 0 : parts[0].Targets.Length)
            .Select(target => Array.ConvertAll(parts, part => part.Weight * part.Targets[target]))
            .Where((weights, target) => target == 0 || weights.Sum() > Negligible * total)
            .ToList();
        return (
            targets.ConvertAll(weights => Centre(parts, Tempered(weights))),
            targets.FirstOrDefault()?.Sum() ?? 0,
            targets.Take(2).All(weights => Effective(weights) >= LeastEffective));
    }

    private static Sampled[] Sample(IAnalysis analysis, Service service, Proposal proposal, int round)
    {
        var count = Math.Max(8, proposal.Count) * PointsEach;
        var (parts, weights) = (new Sampled[count], new double[count]);
        var scrambling = new RandomStream(analysis.Options.Seed).Split(-1 - round);
        analysis.Evaluate(count, block => proposal.Place(block, scrambling, 0, weights.AsSpan(block.Start)), block =>
        {
            var history = new History(service);
            var cohort = new Cohort(service.Times.Length, service.Visits.Count);
            for (var row = 0; row < block.Count; row++)
            {
                Array.Clear(cohort.Sums);
                if (!block.UseModel(row, history.Read))
                {
                    history.ReadUnknown();
                }

                history.AddTo(cohort, 0, 1);
                double[] point = [.. Enumerable.Range(0, analysis.Space.Axes.Count).Select(axis => block.Coordinates(axis)[row])];
                parts[block.Start + row] = new(point, weights[block.Start + row], block.Values[row], Targets(cohort.Failed.ToArray()));
            }
        });
        return parts;
    }

    private static double[] Targets(double[] failed)
    {
        var (last, window) = (failed.Length - 1, Math.Clamp(failed.Length / 16, 1, 6));
        return [failed[last],
            .. Enumerable.Range(0, 4).Select(quarter => last - quarter * last / 4).Select(end => failed[end] - failed[Math.Max(0, end - window)])];
    }

    private static double Effective(double[] weights) =>
        weights.Max() is > 0 and var most ? Math.Pow(weights.Sum() / most, 2) / weights.Sum(weight => Math.Pow(weight / most, 2)) : 0;

    /// <summary>Flattens weights that rest on a few points.</summary>
    private static double[] Tempered(double[] weights)
    {
        var wanted = Math.Min(LeastEffective, weights.Count(weight => weight > 0) / 2.0);
        for (var step = 0; step < 12 && Effective(weights) < wanted; step++)
        {
            weights = Array.ConvertAll(weights, Math.Sqrt);
        }

        return weights;
    }

    private static double[] Shortest(Sampled[] parts)
    {
        var limit = parts.Select(part => part.Life).Order().ElementAt(parts.Length / 20);
        return Array.ConvertAll(parts, part => part.Life <= limit ? 1.0 : 0);
    }

    private static double[] Centre(Sampled[] parts, double[] weights)
    {
        var total = weights.Sum();
        double[] mean = [.. parts[0].Point.Select((_, axis) => total > 0 ? parts.Select((part, i) => weights[i] / total * part.Point[axis]).Sum() : 0)];
        var shrinkage = Math.Min(1, Farthest / Math.Sqrt(mean.Sum(value => value * value)));
        return Array.ConvertAll(mean, value => value * shrinkage);
    }

    private sealed record Sampled(double[] Point, double Weight, double Life, double[] Targets);
}
