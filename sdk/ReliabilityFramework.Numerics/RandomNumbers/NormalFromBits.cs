using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

/// <summary>
/// Turns random bits into standard normal values by inversion, to 1e-15. With p the tail's probability, |z| / (½ − p) is smooth in
/// w = −ln(4 p (1 − p)) (Giles 2011). The coefficients are its Chebyshev series up to w = 6.25, which holds 999 values in 1,000.
/// </summary>
internal static class NormalFromBits
{
    private const ulong SignBit = 1UL << 63;
    private const double LargestW = 6.25;
    private const int Stretch = 256;

    /// <summary>Converts in place. The top bit gives the sign and the other 63 the tail's probability, so both tails reach 2⁻⁶⁵ (|z| = 9.2).</summary>
    public static void Convert(Span<double> values)
    {
        // Two short loops run faster than one long one, because the processor overlaps their turns.
        Span<double> ws = stackalloc double[Stretch];
        for (var start = 0; start < values.Length; start += Stretch)
        {
            var stretch = values.Slice(start, Math.Min(Stretch, values.Length - start));
            ToTails(stretch, ws);
            ToNormals(stretch, ws);
        }
    }

    /// <summary>Bits become tail probabilities that carry the sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToTails(Span<double> values, Span<double> ws)
    {
        for (var i = 0; i < values.Length; i += Lanes.Count)
        {
            var bits = Lanes.Load(values, i).Bits;
            var sign = bits & SignBit;
            var tail = Lanes.MultiplyAdd((bits ^ sign).ToDoubles(), 0.5 / SignBit, 0.25 / SignBit);
            (tail | sign.AsDoubles()).Store(values, i);
            (-Lanes.LogOfNormal(4 * tail * (1 - tail))).Store(ws, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToNormals(Span<double> values, ReadOnlySpan<double> ws)
    {
        for (var i = 0; i < values.Length; i += Lanes.Count)
        {
            var signed = Lanes.Load(values, i);
            var w = Lanes.Load(ws, i);
            var magnitude = (0.5 - Lanes.Abs(signed)) * Series(w - LargestW / 2);
            if (Lanes.Any(w > LargestW))
            {
                magnitude = WithFarTails(magnitude, Lanes.Abs(signed), w > LargestW);
            }

            (magnitude | (signed.Bits & SignBit).AsDoubles()).Store(values, i);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes WithFarTails(Lanes magnitude, Lanes tail, Lanes isFar) =>
        Lanes.If(isFar, -Lanes.Each(Lanes.If(isFar, tail, 0.5), StandardNormal.Quantile), magnitude);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Series(Lanes t)
    {
        var low = Lanes.Polynomial(
            t, 4.677241420053186, 0.6792699174022778, -0.017065798354537514, -0.002095023138970764,
            0.0005281640990949132, -3.926570572865955e-05, -3.86213008102979e-06, 1.1977789738280351e-06);
        var middle = Lanes.Polynomial(
            t, -8.222345771920401e-08, -1.1632361418234641e-08, 2.9732939407438165e-09, -1.531391677222886e-10,
            -3.670417501796957e-11, 7.440130809216707e-12, -2.296230119431586e-13, -1.1317209342491929e-13);
        var high = Lanes.Polynomial(
            t, 1.8657458499696055e-14, -1.139351379435706e-16, -3.6817432283575694e-16, 4.405082983392989e-17,
            3.25275413180589e-18, -9.89837611118075e-19, -3.1494076975594577e-21, 9.166096396196052e-21);
        var square = t * t;
        var fourth = square * square;
        var eighth = fourth * fourth;
        return Lanes.MultiplyAdd(Lanes.MultiplyAdd(high, eighth, middle), eighth, low);
    }
}
