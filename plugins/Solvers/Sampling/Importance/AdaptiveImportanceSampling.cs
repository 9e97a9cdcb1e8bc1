using ReliabilityFramework.Solvers.Sampling.Modes;
using ReliabilityFramework.Solvers.Sampling.Subsets;

namespace ReliabilityFramework.Solvers.Sampling.Importance;

/// <summary>
/// Multimodal adaptive importance sampling, which needs no gradient. A wide scan finds separate regions of failure, and a small subset
/// run finds one that is too far out, or in too many variables, for the scan. The density is fitted to both, refined, and then frozen.
/// </summary>
[Extension("adaptive-importance-sampling", "Importance sampling that finds the regions of failure itself, however many there are.")]
internal sealed class AdaptiveImportanceSampling : LimitSolver
{
    protected override bool FollowsMargin => true;

    public override Estimate Solve(LimitFunction limit) => limit.OnRareSide((rare, _) => Sample(rare), Sample);

    public static Estimate Sample(LimitFunction limit)
    {
        var (density, modes) = FindDensity(limit);
        if (density is null)
        {
            return new(0) { Doubt = "No failure was found, which does not show that there is none. Try 'auto', or raise 'maxEvaluations'." };
        }

        var estimate = MixtureSampling.Estimate(limit, density);
        return modes?.Judge(estimate) ?? estimate;
    }

    /// <returns>A density that suits the failures, if any were found; and with many variables the modes that it is made of.</returns>
    public static (NormalMixture? Density, ModeMixture? Modes) FindDensity(LimitFunction limit)
    {
        // Cheap models, and many variables, are worth a longer look.
        var size = (int)Math.Clamp(limit.Left / 20, 10, Math.Max(limit.IsCostly ? 100 : 400, 20 * limit.Dimension));
        var run = new SubsetRun(limit.Allowed(limit.Left / 2), size);
        var failures = MixtureSampling.Scan(limit, size, run.Failures.Count > 0 ? [2.5] : [2.5, 4, 7]);
        failures.AddRange(run.WeightedFailures);
        if (!failures.Exists(failure => failure.Weight > 0))
        {
            return (null, null);
        }

        if (ModeMixture.Suits(limit))
        {
            var modes = new ModeMixture(limit, failures, run.Probability, size, MixtureSampling.WideShare);
            return (modes.Density, modes);
        }

        var first = MixtureFit.To(failures, MixtureSampling.WideShare, limit.Random);
        return (MixtureSampling.Adapt(limit, first, failures, rounds: 3, size, MixtureSampling.WideShare), null);
    }
}
