using ReliabilityFramework.Solvers.Sampling.Importance;

namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>
/// Active learning (after Moustapha, Marelli and Sudret 2022): evaluate where the process doubts the sign, until the doubt about
/// the probability is small. The process cannot doubt a region that it has never seen, so each pass is challenged before it counts.
/// </summary>
internal sealed class Learner(LimitFunction limit, Observations data, int leastBatch)
{
    private const int Passes = 3;

    /// <summary>The width of the bounds at ± 2 deviations, as a part of the probability.</summary>
    private const double Tolerance = 0.2;

    /// <summary>The unknown region is explored until it is this part of the probability, or has taken so many evaluations.</summary>
    private const double NegligibleUnknown = 0.005;
    private const int MostFailedEvaluations = 40;

    private readonly List<MarginModel> models =
        [.. Enumerable.Range(0, Observations.TreeOf(limit)?.Leaves.Count ?? 1).Select(_ => new MarginModel(limit.Dimension))];

    /// <summary>Null to stop as soon as the answer is sure.</summary>
    public Exploration? Exploration { get; init; }

    /// <summary>A density that suits the failures found, for a check on the real model.</summary>
    public NormalMixture Density { get; private set; } = NormalMixture.Wide(limit.Dimension, 3);

    private double[] Margins => [.. data.Values.Select(limit.MarginOf)];

    public Estimate Run()
    {
        var (passes, blanks) = (0, 0);
        while (true)
        {
            if (data.Points.Count < limit.Dimension + 3 || Fit() is not { } process)
            {
                return Estimate.None("Too few evaluations have a value to fit a surrogate. Raise 'maxEvaluations', or mend the model.");
            }

            var pool = new CandidatePool(limit, process, data, Density);
            Density = pool.Density;
            var (least, likely, most) = (pool.Probability(2), pool.Probability(0), pool.Probability(-2));
            limit.Report(new(Math.Min(1, likely + pool.Unknown)) { Unknown = pool.Unknown });

            var hasSeenFailure = Margins.Any(margin => margin < 0);
            var isUnknownOpen = pool.Unknown > NegligibleUnknown * likely && data.FailedCount < MostFailedEvaluations;
            passes = most - least < Tolerance * likely && hasSeenFailure && !isUnknownOpen ? passes + 1 : 0;
            blanks = most < 1e-20 && !hasSeenFailure ? blanks + 1 : 0;
            var size = (int)Math.Min(Math.Max(leastBatch, data.Count / 20), limit.Left);
            var isSure = passes >= Passes;
            var isSettled = isSure || blanks >= 2 * Passes;
            size = isSettled ? Exploration?.NextBatch(size, data.Count) ?? 0 : size;
            if (size == 0)
            {
                return Conclude(process, isSure ? null : Doubt(hasSeenFailure, least, most), least / likely, most / likely);
            }

            if (isSettled)
            {
                data.Add(limit, Exploring(process, likely, size));
                continue;
            }

            var batch = isUnknownOpen ? pool.UnknownPoints((size + 1) / 2, limit.Random)
                : !hasSeenFailure ? pool.FailingPoints(1, limit.Random)
                : Challenges(process, likely, passes > 0 ? size / 2 : 0, []);
            batch.AddRange(pool.MostTelling(size - batch.Count, doubt: passes > 0 ? 3 : 1, limit.Random));
            batch.AddRange(Challenges(process, likely, size - batch.Count, batch));
            data.Add(limit, batch);
        }
    }

    private static string Doubt(bool hasSeenFailure, double least, double most) => hasSeenFailure
        ? $"The evaluations ran out before the surrogate was sure: it puts the probability between {least:G2} and {most:G2}. Raise 'maxEvaluations'."
        : "No evaluation has failed, which does not show that none can. Raise 'maxEvaluations', or check that failure is possible.";

    private Surrogate? Fit()
    {
        var tree = Observations.TreeOf(limit);
        var leaves = models.Select((model, leaf) => model.Fit(data.Points, tree is null ? Margins : data.MarginsOf(leaf))).OfType<GaussianProcess>().ToList();
        return leaves.Count < models.Count ? null : new(leaves, margins => tree is null ? margins[0] : limit.MarginOf(tree.Join(margins)));
    }

    /// <summary>Points a little beyond the reliability index that are predicted safe, and farthest from all data.</summary>
    private List<double[]> Challenges(Surrogate process, double probability, int count, List<double[]> batch)
    {
        if (count == 0)
        {
            return [];
        }

        var radius = Math.Clamp(-StandardNormal.Quantile(Math.Min(probability, 0.5)), 0.5, 8) + 0.7;

        // The jitter keeps a challenge from repeating an earlier one, as it would with one variable.
        var sphere = limit.Random.Normals(2000 * limit.Dimension).Chunk(limit.Dimension)
            .Zip(limit.Random.Uniforms(2000), (normal, jitter) => normal.Unit().Times(radius + 0.2 * (jitter - 0.5))).ToList();
        var safe = sphere.FindAll(point => process.Mean(point) > 0 && !data.IsNearFailed(point));
        return data.Farthest(safe.Count >= count ? safe : sphere, count, batch);
    }

    /// <summary>Points that are predicted safe and lie far from all data, at the distances at which a missed region would matter.</summary>
    private List<double[]> Exploring(Surrogate process, double probability, int count)
    {
        const int Candidates = 3000;
        var (from, to) = Exploration.Shell(probability);
        var shell = limit.Random.Normals(Candidates * limit.Dimension).Chunk(limit.Dimension)
            .Zip(limit.Random.Uniforms(Candidates), (normal, part) => normal.Unit().Times(from + part * (to - from))).ToList();
        var safe = shell.FindAll(point => process.Mean(point) > 0 && !data.IsNearFailed(point));
        return data.Farthest(safe.Count >= count ? safe : shell, count, []);
    }

    private Estimate Conclude(Surrogate process, string? doubt, double leastFactor, double mostFactor)
    {
        var surrogate = limit.OnSurrogate(point => data.IsNearFailed(point) ? double.NaN : process.Mean(point), targetCov: 0.005, samples: 100_000);
        var sampled = MixtureSampling.Estimate(surrogate, Density);
        var estimate = new Estimate(sampled.Probability)
        {
            Unknown = sampled.Unknown,
            Region = sampled.Region,
            Doubt = doubt ?? (sampled.Cov > 0.05 ? "The surrogate's region of failure is too scattered to sample. Try 'subset'." : null),
        };
        return double.IsFinite(mostFactor)
            ? estimate with
            {
                Alternatives = estimate.Alternatives
                    .Add("surrogateLeast", leastFactor * sampled.Probability)
                    .Add("surrogateMost", Math.Min(1, mostFactor * sampled.Probability)),
            }
            : estimate;
    }
}
