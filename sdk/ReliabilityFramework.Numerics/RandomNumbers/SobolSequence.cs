using System.Numerics;

namespace ReliabilityFramework.Numerics;

/// <summary>
/// Sobol's (1967) sequence. Each axis after the first takes the next primitive polynomial over GF(2). Its free initial direction
/// numbers are drawn from a fixed stream, as Jäckel (2002) proposes, so no table is needed.
/// </summary>
public sealed class SobolSequence
{
    private const int Bits = 32;

    private readonly uint[][] directions;

    /// <summary>A sequence with this many axes.</summary>
    public SobolSequence(int dimension)
    {
        var polynomials = Enumerable.Range(1, int.MaxValue).Select(half => 2u * (uint)half + 1).Where(IsPrimitive);
        uint[] first = [.. Enumerable.Range(0, Bits).Select(bit => 1u << bit)];
        directions = [first, .. polynomials.Take(dimension - 1).Select(Directions)];
    }

    /// <summary>Which of 2³² equal cells of an axis holds a point. Each key gives another nested scrambling (Owen 1995).</summary>
    public uint Cell(int axis, uint index, uint key) => Scramble(Digits(axis, index), key);

    /// <summary>The standard normal value at the middle of that cell.</summary>
    public double Normal(int axis, uint index, uint key) => StandardNormal.Quantile((Cell(axis, index, key) + 0.5) / (1L << Bits));

    /// <summary>A coordinate's binary digits, with the first after the point in the lowest bit.</summary>
    private uint Digits(int axis, uint index)
    {
        var digits = 0u;
        for (; index != 0; index &= index - 1)
        {
            digits ^= directions[axis][BitOperations.TrailingZeroCount(index)];
        }

        return digits;
    }

    /// <summary>vₖ = a₁vₖ₋₁ ⊕ … ⊕ vₖ₋ₛ ⊕ (vₖ₋ₛ / 2ˢ), for a polynomial of degree s.</summary>
    private static uint[] Directions(uint polynomial, int place)
    {
        var uniforms = new double[Bits];
        new RandomStream(0).Split(place).Uniform(0, uniforms);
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

    /// <summary>
    /// The digits come with the most significant in the lowest bit. A sum, and a product with an even number, change each bit
    /// only by the lower ones, which makes this a nested scrambling (Laine and Karras 2011; the constants are Burley's, 2020).
    /// </summary>
    private static uint Scramble(uint digits, uint key)
    {
        digits += key;
        digits ^= digits * 0x6C50B47C;
        digits ^= digits * 0xB82F1E52;
        digits ^= digits * 0xC7AFE638;
        digits ^= digits * 0x8D22F6E6;
        return ReverseBits(digits);
    }

    private static uint ReverseBits(uint x)
    {
        x = ((x & 0x55555555) << 1) | ((x >> 1) & 0x55555555);
        x = ((x & 0x33333333) << 2) | ((x >> 2) & 0x33333333);
        x = ((x & 0x0F0F0F0F) << 4) | ((x >> 4) & 0x0F0F0F0F);
        return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(x);
    }
}
