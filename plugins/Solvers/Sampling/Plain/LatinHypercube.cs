using System.Numerics;

namespace ReliabilityFramework.Solvers.Sampling.Plain;

/// <summary>McKay, Beckman and Conover (1979). In each round, every replicate puts one point into each stratum of each axis.</summary>
[Extension("latin-hypercube", "Latin hypercube sampling: better than Monte Carlo for moments and common events, and no worse for rare ones.")]
internal sealed class LatinHypercube : StratifiedSampler
{
    private const int FeistelRounds = 6;

    protected override Action<IBlock> Round(LimitFunction limit, long first, int count)
    {
        var keys = Keys(limit, first);
        return Stratified(limit, first, (axis, replicate, sample) =>
        {
            var strata = (uint)((count - replicate + Replicates.Count - 1) / Replicates.Count);
            return (Shuffle((uint)(sample / Replicates.Count), strata, keys[axis][replicate]), strata);
        });
    }

    /// <summary>
    /// A random permutation of 0 … count − 1 that needs no table: a Feistel network over the next power of four, repeated until
    /// it lands in range (Black and Rogaway 2002). The final shift makes each place exactly as likely as any other.
    /// </summary>
    private static uint Shuffle(uint index, uint count, uint key)
    {
        var halfBits = BitOperations.Log2(Math.Max(count - 1, 4)) / 2 + 1;
        var mask = (1u << halfBits) - 1;
        do
        {
            var (left, right) = (index >> halfBits, index & mask);
            for (var round = 0u; round < FeistelRounds; round++)
            {
                (left, right) = (right, left ^ (Mix(right + (round << 16) + key * 0x9E3779B9) & mask));
            }

            index = (left << halfBits) | right;
        }
        while (index >= count);
        return (index + key % count) % count;
    }

    /// <summary>The finaliser of MurmurHash3.</summary>
    private static uint Mix(uint x)
    {
        x = (x ^ (x >> 16)) * 0x85EBCA6B;
        x = (x ^ (x >> 13)) * 0xC2B2AE35;
        return x ^ (x >> 16);
    }
}
