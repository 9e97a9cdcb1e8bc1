using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.States;

/// <summary>The failures of several strata together.</summary>
internal sealed class StratifiedRegion(List<StratumAnswer> parts) : IFailureRegion
{
    private readonly double probability = parts.Sum(part => part.Contribution);

    /// <summary>Whether a stratum tells how its probability moves: by a region, or because it is 0 or 1.</summary>
    public static bool CanUse(StratumAnswer part) => part.Estimate is { Region: not null } or { Probability: 0 or 1 };

    /// <summary>In each stratum, the squared distance to failure is shared between its states and what varies within it.</summary>
    public double[] Shares(IStandardSpace space)
    {
        var shares = new double[space.Axes.Count];
        foreach (var part in parts.Where(part => part.Contribution > 0))
        {
            var weight = part.Contribution / probability;
            if (part.Estimate.Region?.Shares(part.Space) is { } within && within.Sum() > 0)
            {
                shares = shares.Plus(weight * SquaredDistance(part.Estimate.Probability) / within.Sum(), part.Space.Expand(within));
            }

            foreach (var group in part.Stratum.Groups)
            {
                shares[group.Axis] += weight * SquaredDistance(group.Probability);
            }
        }

        return shares;

        static double SquaredDistance(double probability) => probability < 0.5 ? Math.Pow(StandardNormal.Quantile(probability), 2) : 0;
    }

    /// <summary>dP/dθ = Σ p(k) dP(F | k)/dθ, and the strata's errors are independent.</summary>
    public Sensitivity LogDerivatives(IStandardSpace space, int axis, IMarginal marginal)
    {
        var sum = default(Sensitivity);
        foreach (var part in parts)
        {
            if (part.Estimate.Region is not { } region)
            {
                continue;
            }

            if (part.Space.PositionOf(axis) is not (>= 0 and var position) || part.Space.MarginalOf(position) is not { } within)
            {
                return new(double.NaN, double.NaN);
            }

            var weight = part.Stratum.Probability * part.Estimate.OfRegion / probability;
            sum = sum.Plus(weight, region.LogDerivatives(part.Space, position, within));
        }

        return sum;
    }
}
