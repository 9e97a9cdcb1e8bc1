using System.Numerics;

namespace ReliabilityFramework.Solvers.Sampling.Plain;

/// <summary>
/// Sobol's (1967) sequence. Each axis after the first takes the next primitive polynomial over GF(2). Its free initial direction
/// numbers are drawn from a fixed stream, as Jäckel (2002) proposes, so no table is needed.
/// </summary>
internal sealed class SobolSequence
{
    private const int Bits = 32;

    private readonly uint[][] directions;

    public SobolSequence(int dimension)
    {
        var dice = new Dice(new RandomStream(0));
        var polynomials = Enumerable.Range(1, int.MaxValue).Select(half => 2u * (uint)half + 1).Where(IsPrimitive);
        uint[] first = [.. Enumerable.Range(0, Bits).Select(bit => 1u << bit)];
        directions = [first, .. polynomials.Take(dimension - 1).Select(polynomial => Directions(polynomial, dice.Uniforms(Bits)))];
    }

    /// <summary>A coordinate's binary digits, with the first after the point in the lowest bit.</summary>
    public uint Digits(int axis, uint index)
    {
        var digits = 0u;
        for (; index != 0; index &= index - 1)
        {
            digits ^= directions[axis][BitOperations.TrailingZeroCount(index)];
        }

        return digits;
    }

    /// <summary>vₖ = a₁vₖ₋₁ ⊕ … ⊕ vₖ₋ₛ ⊕ (vₖ₋ₛ / 2ˢ), for a polynomial of degree s.</summary>
    private static uint[] Directions(uint polynomial, double[] uniforms)
    {
        var degree = BitOperations.Log2(polynomial);
        var v = new uint[Bits];
        for (var k = 0; k < Bits; k++)
        {
            v[k] = k < degree ? (1u << k) | (uint)Math.ScaleB(uniforms[k], k) : v[k - degree] << degree;
            for (var back = 1; back <= degree && k >= degree; back++)
            {
                v[k] ^= ((polynomial >> (degree - back)) & 1) * v[k - back];
            }
        }

        return v;
    }

    /// <summary>Whether the powers of x run through every nonzero remainder before they return to 1.</summary>
    private static bool IsPrimitive(uint polynomial)
    {
        var top = 1u << BitOperations.Log2(polynomial);
        var (power, order) = (1u, 0u);
        do
        {
            power <<= 1;
            power ^= (power & top) != 0 ? polynomial : 0;
            order++;
        }
        while (power != 1);
        return order == top - 1;
    }
}
