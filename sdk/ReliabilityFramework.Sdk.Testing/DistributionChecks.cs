using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>Checks of an <see cref="IDistribution"/>. Give them an object whose inputs are set.</summary>
public static class DistributionChecks
{
    private const double Tolerance = 1e-6;

    /// <summary>Down to a probability of 1e-12, each tail's quantiles agree with its probabilities and the batch form, and those with the density.</summary>
    /// <param name="distribution">The distribution.</param>
    /// <exception cref="CheckFailedException">They do not.</exception>
    public static void Tails(IDistribution distribution)
    {
        Statelessness.Check(distribution, copy => [copy.LowerQuantile(0.1), copy.UpperQuantile(0.1)]);
        var normals = Enumerable.Range(-28, 57).Select(step => 0.251 * step + 0.001).ToArray();
        var batch = Array.ConvertAll(normals, _ => double.NaN);
        var hasBatchForm = distribution.TryFromStandardNormal(normals, batch);
        foreach (var (z, inBatch) in normals.Zip(batch))
        {
            var tail = StandardNormal.Cdf(-Math.Abs(z));
            var x = z < 0 ? distribution.LowerQuantile(tail) : distribution.UpperQuantile(tail);

            // Near a bound, one last digit of x changes the probability much. A discrete variable steps at x itself.
            var blur = Math.Max(1e-14 * Math.Abs(x), double.Epsilon);
            var least = z < 0 ? distribution.Cdf(x - blur) : distribution.Survival(x + blur);
            var most = z < 0 ? distribution.Cdf(x + blur) : distribution.Survival(x - blur);
            Require.That(
                least <= tail * (1 + Tolerance) && most >= tail * (1 - Tolerance),
                $"The {(z < 0 ? "lower" : "upper")} quantile of {tail} is {x}, but {most} lies beyond that. Compute each tail from its own side.");
            var whole = distribution.Cdf(x) + distribution.Survival(x);
            Require.That(Math.Abs(whole - 1) <= Tolerance, $"At {x} the probabilities below and above add up to {whole}.");
            RequireDensity(distribution, x, z);
            Require.That(
                !hasBatchForm || Require.AreClose(inBatch, x),
                $"At z = {z} the value is {x} from the quantiles, and {inBatch} from the batch form.");
        }
    }

    /// <summary>The density lies between the slopes on its two sides, which differ at a corner.</summary>
    private static void RequireDensity(IDistribution distribution, double x, double z)
    {
        const double Allowance = 0.01;
        var density = distribution.Density(x);
        Require.That(density >= 0, $"The density at {x} is {density}.");
        if (!distribution.IsDiscrete && Math.Abs(z) < 2)
        {
            var step = 1e-6 * (distribution.UpperQuantile(0.25) - distribution.LowerQuantile(0.25));
            var left = (distribution.Cdf(x) - distribution.Cdf(x - step)) / step;
            var right = (distribution.Cdf(x + step) - distribution.Cdf(x)) / step;
            Require.That(
                step == 0 || (density >= Math.Min(left, right) * (1 - Allowance) && density <= Math.Max(left, right) * (1 + Allowance)),
                $"The density at {x} is {density}, but the cumulative probability has the slope {right}.");
        }
    }
}
