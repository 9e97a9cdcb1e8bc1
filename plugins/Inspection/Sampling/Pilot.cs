using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>
/// Finds where the parts lie that fail at all, and those that fail around each quarter of the service, by the cross-entropy method
/// (Rubinstein and Kroese 2004). While none fails, it moves towards the shortest lives.
/// </summary>
internal static class Pilot
{
    private const int MostRounds = 8;
    private const int Points = 1024;
    private const int LeastEffective = 30;
    private const double Farthest = 9;

    /// <summary>A time with less than this part of the whole risk gets no density of its own.</summary>
    private const double Negligible = 1e-7;

    public static Proposal Find(IAnalysis analysis, Service service)
    {
        var origin = new double[analysis.Space.Axes.Count];
        var sobol = new SobolSequence(Math.Max(origin.Length, 1));
        List<double[]> centres = [];
        for (var round = 0; round < MostRounds && origin.Length > 0; round++)
        {
            var proposal = new Proposal([(origin, 1), (origin, 2), (origin, 3.3), .. centres.Select(centre => (centre, 1.0))], sobol);
            var parts = Sample(analysis, service, proposal, round);
            var total = parts.Sum(part => part.Weight * part.Targets[0]);
            var targets = Enumerable.Range(0, parts[0].Targets.Length)
                .Select(target => Array.ConvertAll(parts, part => part.Weight * part.Targets[target]))
                .Where((weights, target) => target == 0 || weights.Sum() > Negligible * total)
                .ToList();
            centres = targets.ConvertAll(weights => Centre(parts, total > 0 ? Tempered(weights) : Shortest(parts)));
            if (round > 0 && targets.Take(2).All(weights => Effective(weights) >= LeastEffective))
            {
                break;
            }
        }

        // The whole risk and the last flight's matter most. A wide density guards against a second region of failure.
        return new([(origin, 1), (origin, 2), .. centres.Concat(centres.Take(2)).Select(centre => (centre, 1.0))], sobol);
    }

    private static Sampled[] Sample(IAnalysis analysis, Service service, Proposal proposal, int round)
    {
        var (parts, weights) = (new Sampled[Points], new double[Points]);
        var scrambling = new RandomStream(analysis.Options.Seed).Split(-1 - round);
        analysis.Evaluate(Points, block => proposal.Place(block, scrambling, 0, weights.AsSpan(block.Start)), block =>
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
        var (last, window) = (failed.Length - 1, Math.Max(1, failed.Length / 16));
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
