using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Sampling.Importance;

/// <summary>The steps that the importance samplers share: to look for failures, to adapt a density to them, and to estimate.</summary>
internal static class MixtureSampling
{
    /// <summary>The usual part of the samples that is spent far and wide.</summary>
    public const double WideShare = 0.1;

    /// <summary>Samples a fixed density until the plan is met. Nothing drawn while the density was being chosen is used.</summary>
    public static Estimate Estimate(LimitFunction limit, NormalMixture mixture)
    {
        var plan = new SamplingPlan(limit) { Overhead = 10 + mixture.Work / 2 };
        var mean = new WeightedMean();
        var failures = new FailureSample(limit.Dimension);
        while (plan.NextRound(mean.Count) is > 0 and var round)
        {
            Sample(limit, mixture, round, mean, failures);
            limit.Report(mean.Estimate);
        }

        var estimate = mean.Samples == 0 ? Limits.Estimate.None("") : mean.Estimate;
        return estimate with { Doubt = plan.Doubt(mean.Count), Region = failures.IfTelling(estimate) };
    }

    /// <summary>The failures among some points of a density, with weights that add up to an estimate of the probability.</summary>
    public static List<WeightedPoint> Explore(LimitFunction limit, NormalMixture mixture, long count)
    {
        var mean = new WeightedMean();
        var failures = new FailureSample(limit.Dimension);
        Sample(limit, mixture, (int)Math.Min(count, limit.Left), mean, failures);
        var total = failures.Points.Sum(point => point.Weight);
        var probability = mean.Estimate.Probability;
        return [.. failures.Points.Select(point => point with { Weight = point.Weight / total * probability })];
    }

    /// <summary>Explores ever wider normals until one of them finds failures.</summary>
    public static List<WeightedPoint> Scan(LimitFunction limit, long count, params double[] deviations) =>
        deviations.Select(deviation => Explore(limit, NormalMixture.Wide(limit.Dimension, deviation), count)).FirstOrDefault(found => found.Count > 0) ?? [];

    /// <summary>Draws from the density and fits it again to all failures so far, a few times over.</summary>
    public static NormalMixture Adapt(LimitFunction limit, NormalMixture mixture, IEnumerable<WeightedPoint> known, int rounds, long size, double wideShare)
    {
        var failures = known.ToList();
        for (var round = 0; round < rounds; round++)
        {
            failures.AddRange(Explore(limit, mixture, size));
            mixture = failures.Exists(failure => failure.Weight > 0) ? MixtureFit.To(failures, wideShare, limit.Random) : mixture;
        }

        return mixture;
    }

    private static void Sample(LimitFunction limit, NormalMixture mixture, int count, WeightedMean mean, FailureSample failures)
    {
        var weights = new double[count];
        var found = new double[count];
        limit.Evaluate(count, mixture.Draw(limit.Random.NextStream()), (block, margins) =>
        {
            var ofBlock = weights.AsSpan(block.Start, block.Count);
            margins.CopyTo(found.AsSpan(block.Start));
            mixture.Weigh(block, ofBlock);
            failures.Collect(block, margins, ofBlock);
        });
        failures.EndBatch();
        for (var i = 0; i < count; i++)
        {
            mean.Add(found[i] > 0 ? 0 : weights[i], double.IsNaN(found[i]) ? weights[i] : 0);
        }
    }
}
