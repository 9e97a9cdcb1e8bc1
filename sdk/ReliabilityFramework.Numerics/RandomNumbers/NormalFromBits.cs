using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReliabilityFramework.Numerics;

/// <summary>Turns random bits into standard normal values by inversion, with Wichura's (1988) algorithm AS 241, to 1e-16.</summary>
internal static class NormalFromBits
{
    private const ulong SignBit = 1UL << 63;

    /// <summary>
    /// Converts in place; the length is a multiple of eight. The top bit gives the sign and the other 63 a tail probability,
    /// so both tails reach 2⁻⁶⁵ (|z| = 9.2).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Convert(Span<double> values)
    {
        for (var i = 0; i < values.Length; i += Vector512<double>.Count)
        {
            var bits = Vector512.Create<double>(values[i..]).AsUInt64();
            var sign = bits & Vector512.Create(SignBit);
            var tail = (Vector512.ConvertToDouble((bits ^ sign).AsInt64()) + Vector512.Create(0.5)) * Math.ScaleB(1, -64);
            (Magnitude(tail) | sign.AsDouble()).CopyTo(values[i..]);
        }
    }

    /// <summary>−Φ⁻¹(tail), for a tail of at most one half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Magnitude(Vector512<double> tail)
    {
        var q = Vector512.Create(0.5) - tail;
        var r = Vector512.Create(0.180625) - q * q;
        var centreNumerator = q * Polynomial(
            r, 3.3871328727963666080e0, 1.3314166789178437745e2, 1.9715909503065514427e3, 1.3731693765509461125e4,
            4.5921953931549871457e4, 6.7265770927008700853e4, 3.3430575583588128105e4, 2.5090809287301226727e3);
        var centreDenominator = Polynomial(
            r, 1, 4.2313330701600911252e1, 6.8718700749205790830e2, 5.3941960214247511077e3,
            2.1213794301586595867e4, 3.9307895800092710610e4, 2.8729085735721942674e4, 5.2264952788528545610e3);

        var s = Vector512.Sqrt(-Vector512.Log(tail)) - Vector512.Create(1.6);
        var tailNumerator = Polynomial(
            s, 1.42343711074968357734e0, 4.63033784615654529590e0, 5.76949722146069140550e0, 3.64784832476320460504e0,
            1.27045825245236838258e0, 2.41780725177450611770e-1, 2.27238449892691845833e-2, 7.74545014278341407640e-4);
        var tailDenominator = Polynomial(
            s, 1, 2.05319162663775882187e0, 1.67638483018380384940e0, 6.89767334985100004550e-1,
            1.48103976427480074590e-1, 1.51986665636164571966e-2, 5.47593808499534494600e-4, 1.05075007164441684324e-9);

        var isCentral = Vector512.LessThanOrEqual(q, Vector512.Create(0.425));
        var numerator = Vector512.ConditionalSelect(isCentral, centreNumerator, tailNumerator);
        var denominator = Vector512.ConditionalSelect(isCentral, centreDenominator, tailDenominator);

        // The second approximation ends at a tail of e⁻²⁵, beyond which one value in 4e10 falls.
        return Vector512.LessThanAny(tail, Vector512.Create(1.4e-11)) ? MagnitudeOneByOne(tail) : numerator / denominator;
    }

    private static Vector512<double> MagnitudeOneByOne(Vector512<double> tail)
    {
        for (var lane = 0; lane < Vector512<double>.Count; lane++)
        {
            tail = tail.WithElement(lane, Math.Abs(StandardNormal.Quantile(tail[lane])));
        }

        return tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Polynomial(
        Vector512<double> x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
    {
        var sum = Vector512.MultiplyAddEstimate(Vector512.Create(c7), x, Vector512.Create(c6));
        sum = Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(c5));
        sum = Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(c4));
        sum = Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(c3));
        sum = Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(c2));
        sum = Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(c1));
        return Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(c0));
    }
}
