using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

// The elementary functions. Each is within two units of the last digit, and a lane's value never depends on the other lanes.
public readonly partial struct Lanes
{
    // ln 2 in two parts. The first has so few digits that its product with an exponent is exact (Cody and Waite 1980).
    private const double Ln2High = 0.693145751953125;
    private const double Ln2Low = 1.42860682030941723212e-6;

    /// <summary>Added to a number, it leaves the nearest whole number in the lowest bits.</summary>
    private const double Rounder = 1.5 * (1L << 52);

    private const int FractionBits = 52;

    /// <summary>eˣ.</summary>
    [MethodImpl(Kernel)]
    public static Lanes Exp(Lanes x) => InlineExp(x);

    /// <summary>The natural logarithms.</summary>
    [MethodImpl(Kernel)]
    public static Lanes Log(Lanes x) => InlineLog(x);

    /// <summary>exp(scale · x + shift) of a whole column, which is faster. The result may be written over x.</summary>
    [MethodImpl(Kernel)]
    public static void Exp(ReadOnlySpan<double> x, Span<double> result, double scale = 1, double shift = 0)
    {
        for (var i = 0; i < x.Length; i += Count)
        {
            InlineExp(MultiplyAdd(scale, Load(x, i), shift)).Store(result, i);
        }
    }

    /// <summary>The logarithms of a whole column, which is faster. The result may be written over x.</summary>
    [MethodImpl(Kernel)]
    public static void Log(ReadOnlySpan<double> x, Span<double> result)
    {
        for (var i = 0; i < x.Length; i += Count)
        {
            InlineLog(Load(x, i)).Store(result, i);
        }
    }

    [MethodImpl(Inline)]
    private static Lanes InlineExp(Lanes x)
    {
        // x = k ln 2 + r, with |r| ≤ ln 2 / 2, where Taylor's series needs 14 terms.
        var shifted = MultiplyAdd(x, 1 / (Ln2High + Ln2Low), Rounder);
        var k = shifted - Rounder;
        var r = MultiplyAdd(k, -Ln2Low, MultiplyAdd(k, -Ln2High, x));
        var square = r * r;
        var even = Polynomial(square, 1 / 2.0, 1 / 24.0, 1 / 720.0, 1 / 40320.0, 1 / 3628800.0, 1 / 479001600.0);
        var odd = Polynomial(square, 1 / 6.0, 1 / 120.0, 1 / 5040.0, 1 / 362880.0, 1 / 39916800.0, 1 / 6227020800.0);
        var ofRest = 1 + MultiplyAdd(square, MultiplyAdd(r, odd, even), r);
        if (All(Abs(x) < 700))
        {
            return (ofRest.Bits + (shifted.Bits << FractionBits)).AsDoubles();
        }

        // Near the ends of the range, 2ᵏ is no double, but its two halves are.
        var half = Round(0.5 * k);
        return If(x > 710, double.PositiveInfinity, If(x < -746, 0, ofRest * TwoTo(half) * TwoTo(k - half)));
    }

    [MethodImpl(Inline)]
    private static Lanes InlineLog(Lanes x)
    {
        // A subnormal number is scaled up first. The square root gives what the logarithm does of NaN, infinity and negative numbers.
        var isTiny = x < 1e-300;
        var log = LogOfNormal(If(isTiny, x * (1L << 60), x));
        var isOrdinary = x >= 1e-300 & x < double.PositiveInfinity;
        if (All(isOrdinary))
        {
            return log;
        }

        var special = If(Equal(x, 0), double.NegativeInfinity, Sqrt(x));
        return If(isOrdinary, log, If(x > 0 & isTiny, log - 60 * (Ln2High + Ln2Low), special));
    }

    /// <summary>Applies a function lane by lane, which is slow.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Each(Lanes x, Func<double, double> function)
    {
        Span<double> values = stackalloc double[Count];
        for (var lane = 0; lane < Count; lane++)
        {
            values[lane] = function(x[lane]);
        }

        return Load(values, 0);
    }

    [MethodImpl(Inline)]
    private static Lanes TwoTo(Lanes k) => ((k + (Rounder + 1023)).Bits << FractionBits).AsDoubles();

    /// <summary>ln x, for a positive x that is neither subnormal nor infinite.</summary>
    [MethodImpl(Inline)]
    internal static Lanes LogOfNormal(Lanes x)
    {
        // x = 2ᵏ m, with m from √½ to √2. The shift makes the exponent's field hold k + 1023.
        const ulong OneLessRootHalf = 0x3FF0000000000000 - 0x3FE6A09E667F3BCD;
        var field = (x.Bits + OneLessRootHalf) >> FractionBits;
        var m = (x.Bits - ((field - 1023) << FractionBits)).AsDoubles();
        var k = (field + ((Lanes)Rounder).Bits).AsDoubles() - (Rounder + 1023);

        // ln m = 2 atanh s = 2 (s + s³ / 3 + s⁵ / 5 + …), and 2 s = f − s f.
        var f = m - 1;
        var s = f / (m + 1);
        var square = s * s;
        var fourth = square * square;
        var first = Polynomial(fourth, 2 / 3.0, 2 / 7.0, 2 / 11.0, 2 / 15.0, 2 / 19.0);
        var second = Polynomial(fourth, 2 / 5.0, 2 / 9.0, 2 / 13.0, 2 / 17.0, 2 / 21.0);
        var correction = s * MultiplyAdd(square, MultiplyAdd(square, second, first), -f);
        return MultiplyAdd(k, Ln2High, f + MultiplyAdd(k, Ln2Low, correction));
    }

    [MethodImpl(Inline)]
    internal static Lanes Polynomial(Lanes x, Lanes c0, Lanes c1, Lanes c2, Lanes c3, Lanes c4) =>
        MultiplyAdd(MultiplyAdd(MultiplyAdd(MultiplyAdd(c4, x, c3), x, c2), x, c1), x, c0);

    [MethodImpl(Inline)]
    internal static Lanes Polynomial(Lanes x, Lanes c0, Lanes c1, Lanes c2, Lanes c3, Lanes c4, Lanes c5) =>
        Polynomial(x, c0, c1, c2, c3, MultiplyAdd(c5, x, c4));

    [MethodImpl(Inline)]
    internal static Lanes Polynomial(Lanes x, Lanes c0, Lanes c1, Lanes c2, Lanes c3, Lanes c4, Lanes c5, Lanes c6, Lanes c7) =>
        Polynomial(x, c0, c1, c2, c3, c4, MultiplyAdd(MultiplyAdd(c7, x, c6), x, c5));
}
