namespace ReliabilityFramework.Inspection.Sampling;

/// <summary>A part that the <see cref="Pilot"/> has sampled. <c>Targets</c> are its probabilities of failing in each span of interest.</summary>
internal sealed record PilotPart(double[] Point, double Weight, double Life, double[] Targets);

/// <summary>One region of standard normal space in which parts fail.</summary>
/// <param name="Centres">The mean of its failures, for each target that matters. The first is that of the whole service.</param>
/// <param name="Risk">Its part of the probability of failure.</param>
/// <param name="IsWellSampled">Whether the main centres rest on enough points.</param>
internal sealed record FailureRegion(List<double[]> Centres, double Risk, bool IsWellSampled)
{
    /// <summary>The whole service, and its last flights.</summary>
    public const int MainTargets = 2;

    private const int LeastEffectivePoints = 30;

    /// <summary>The distance from the origin, in standard deviations, to which a centre is held.</summary>
    private const double Farthest = 9;

    /// <summary>A target with less than this part of the whole risk gets no centre of its own.</summary>
    private const double Negligible = 1e-7;

    public static FailureRegion Fit(PilotPart[] parts, double wholeRisk)
    {
        var weightsByTarget = new List<double[]>();
        for (var target = 0; parts.Length > 0 && target < parts[0].Targets.Length; target++)
        {
            var weights = Array.ConvertAll(parts, part => part.Weight * part.Targets[target]);
            if (target == 0 || weights.Sum() > Negligible * wholeRisk)
            {
                weightsByTarget.Add(weights);
            }
        }

        var centres = weightsByTarget.ConvertAll(weights => Mean(parts, Tempered(weights)));
        var isWellSampled = weightsByTarget.Take(MainTargets).All(weights => EffectivePoints(weights) >= LeastEffectivePoints);
        return new(centres, weightsByTarget.FirstOrDefault()?.Sum() ?? 0, isWellSampled);
    }

    /// <summary>Where to look while no part has failed: at the twentieth of the parts that live shortest.</summary>
    public static FailureRegion TowardsShortestLives(PilotPart[] parts)
    {
        var longest = parts.Select(part => part.Life).Order().ElementAt(parts.Length / 20);
        var weights = Array.ConvertAll(parts, part => part.Life <= longest ? 1.0 : 0);
        return new([Mean(parts, weights)], Risk: 0, IsWellSampled: false);
    }

    /// <summary>How far a point lies in this region's direction; null if it is not halfway. A region at the origin takes every point.</summary>
    public double? DistanceTowards(double[] point)
    {
        var ownDistance = Centres[0].Norm();
        if (ownDistance < 1)
        {
            return 0;
        }

        var along = Centres[0].Dot(point) / ownDistance;
        return along > ownDistance / 2 ? along : null;
    }

    /// <summary>Kish's effective sample size, (Σ w)² / Σ w². The weights are scaled, because their squares could underflow.</summary>
    private static double EffectivePoints(double[] weights)
    {
        var largest = weights.Max();
        return largest > 0 ? Math.Pow(weights.Sum() / largest, 2) / weights.Sum(weight => Math.Pow(weight / largest, 2)) : 0;
    }

    /// <summary>Flattens weights that rest on a few points, by taking their square roots again and again.</summary>
    private static double[] Tempered(double[] weights)
    {
        const int MostRoots = 12;
        var wanted = Math.Min(LeastEffectivePoints, weights.Count(weight => weight > 0) / 2.0);
        for (var roots = 0; roots < MostRoots && EffectivePoints(weights) < wanted; roots++)
        {
            weights = Array.ConvertAll(weights, Math.Sqrt);
        }

        return weights;
    }

    private static double[] Mean(PilotPart[] parts, double[] weights)
    {
        var total = weights.Sum();
        var mean = new double[parts[0].Point.Length];
        for (var i = 0; i < parts.Length && total > 0; i++)
        {
            mean = mean.Plus(weights[i] / total, parts[i].Point);
        }

        return mean.Times(Math.Min(1, Farthest / mean.Norm()));
    }
}
