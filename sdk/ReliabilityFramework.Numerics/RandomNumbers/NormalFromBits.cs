using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

/// <summary>
/// Turns two random words into two standard normal values, r cos θ and r sin θ with r = √(−2 ln u) (Box and Muller 1958).
/// The first word gives u to 63 bits, so r reaches 9.4. The second gives the angle within its quadrant, and the two signs.
/// </summary>
internal static class NormalFromBits
{
    /// <summary>The second word of a pair lies this far behind the first.</summary>
    public const int Apart = 8;

    private const ulong SignBit = 1UL << 63;

    /// <summary>Converts whole groups of 16 in place. Two short loops run faster than one long one, because the processor overlaps their turns.</summary>
    public static void Convert(Span<double> values)
    {
        ToRadii(values);
        Turn(values);
    }

    /// <summary>The first words become r / √2.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void ToRadii(Span<double> values)
    {
        for (var i = 0; i < values.Length; i = NextFirst(i))
        {
            var u = Lanes.MultiplyAdd((Lanes.Load(values, i).Bits >> 1).ToDoubles(), 1.0 / SignBit, 0.5 / SignBit);
            Lanes.Sqrt(Lanes.Abs(Lanes.LogOfNormal(u))).Store(values, i);
        }
    }

    /// <summary>With θ = π / 4 + φ, √2 cos θ = cos φ − sin φ and √2 sin θ = cos φ + sin φ. Both come from Taylor's series.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Turn(Span<double> values)
    {
        for (var i = 0; i < values.Length; i = NextFirst(i))
        {
            var bits = Lanes.Load(values, i + Apart).Bits;
            var angle = Math.PI / 2 * (bits.ToFraction() - 0.5);
            var square = angle * angle;
            var sin = angle * Lanes.Polynomial(
                square, 1, -1 / 6.0, 1 / 120.0, -1 / 5040.0, 1 / 362880.0, -1 / 39916800.0, 1 / 6227020800.0, -1 / 1307674368000.0);
            var cos = Lanes.Polynomial(square, 1, -1 / 2.0, 1 / 24.0, -1 / 720.0, 1 / 40320.0, -1 / 3628800.0, 1 / 479001600.0, -1 / 87178291200.0);
            var radius = Lanes.Load(values, i);
            ((radius * (cos - sin)).Bits ^ (bits << 63)).AsDoubles().Store(values, i);
            ((radius * (cos + sin)).Bits ^ ((bits << 62) & SignBit)).AsDoubles().Store(values, i + Apart);
        }
    }

    /// <summary>The position of the next vector of first words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextFirst(int i) => i + Lanes.Count + ((i + Lanes.Count) & Apart);
}
