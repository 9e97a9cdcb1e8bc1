using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ReliabilityFramework.Numerics;

/// <summary>
/// As many doubles as the processor works on at once: eight with AVX-512, four with AVX2 and two on Arm. A formula is written once, as for
/// numbers. A comparison gives a mask, for <see cref="If"/>, <see cref="Any"/> and <see cref="All"/>.
/// </summary>
/// <remarks>
/// <see cref="Vector{T}"/> stops at four, and <see cref="Vector512{T}"/> is emulated slowly. Each member asks the processor itself, because only
/// then does the compiler drop the other branch and field before it inlines.
/// </remarks>
public readonly partial struct Lanes
{
    /// <summary>
    /// For a method that works on lanes: it is optimised from its first call, and stays out of its callers. The compiler inlines only so much
    /// into one method, and an operator that is left as a call is many times slower.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    internal const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> wide;
    private readonly Vector<double> native;

    [MethodImpl(Inline)]
    internal Lanes(Vector512<double> values) => wide = values;

    [MethodImpl(Inline)]
    internal Lanes(Vector<double> values) => native = values;

    /// <summary>The number of lanes.</summary>
    public static int Count
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;
    }

    internal Words Bits
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? new(wide.AsUInt64()) : new(Vector.AsVectorUInt64(native));
    }

    /// <summary>One lane's value.</summary>
    public double this[int lane]
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? wide[lane] : native[lane];
    }

    /// <summary>The same value in every lane.</summary>
    [MethodImpl(Inline)]
    public static implicit operator Lanes(double value) => Vector512.IsHardwareAccelerated ? new(Vector512.Create(value)) : new(Vector.Create(value));

    /// <summary>The sums.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator +(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated ? new(a.wide + b.wide) : new(a.native + b.native);

    /// <summary>The differences.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated ? new(a.wide - b.wide) : new(a.native - b.native);

    /// <summary>The products.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated ? new(a.wide * b.wide) : new(a.native * b.native);

    /// <summary>The quotients.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator /(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated ? new(a.wide / b.wide) : new(a.native / b.native);

    /// <summary>Where both masks hold.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator &(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated ? new(a.wide & b.wide) : new(a.native & b.native);

    /// <summary>Where either mask holds.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator |(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated ? new(a.wide | b.wide) : new(a.native | b.native);

    /// <summary>The negatives.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a) => Vector512.IsHardwareAccelerated ? new(-a.wide) : new(-a.native);

    /// <summary>Where the first is less.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator <(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.LessThan(a.wide, b.wide)) : new(Vector.LessThan<double>(a.native, b.native));

    /// <summary>Where the first is greater.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator >(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.GreaterThan(a.wide, b.wide)) : new(Vector.GreaterThan<double>(a.native, b.native));

    /// <summary>Where the first is less or equal.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator <=(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.LessThanOrEqual(a.wide, b.wide)) : new(Vector.LessThanOrEqual<double>(a.native, b.native));

    /// <summary>Where the first is greater or equal.</summary>
    [MethodImpl(Inline)]
    public static Lanes operator >=(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.GreaterThanOrEqual(a.wide, b.wide)) : new(Vector.GreaterThanOrEqual<double>(a.native, b.native));

    /// <summary>Where the two are equal.</summary>
    [MethodImpl(Inline)]
    public static Lanes Equal(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.Equals(a.wide, b.wide)) : new(Vector.Equals<double>(a.native, b.native));

    /// <summary>Chooses in each lane by a mask.</summary>
    [MethodImpl(Inline)]
    public static Lanes If(Lanes mask, Lanes then, Lanes otherwise) => Vector512.IsHardwareAccelerated
        ? new(Vector512.ConditionalSelect(mask.wide, then.wide, otherwise.wide))
        : new(Vector.ConditionalSelect(mask.native, then.native, otherwise.native));

    /// <summary>a · b + c, with one rounding where the processor can.</summary>
    [MethodImpl(Inline)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) =>
        Vector512.IsHardwareAccelerated
            ? new(Vector512.MultiplyAddEstimate(a.wide, b.wide, c.wide))
            : new(Vector.MultiplyAddEstimate(a.native, b.native, c.native));

    /// <summary>The magnitudes.</summary>
    [MethodImpl(Inline)]
    public static Lanes Abs(Lanes x) => Vector512.IsHardwareAccelerated ? new(Vector512.Abs(x.wide)) : new(Vector.Abs(x.native));

    /// <summary>The square roots.</summary>
    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes x) => Vector512.IsHardwareAccelerated ? new(Vector512.Sqrt(x.wide)) : new(Vector.SquareRoot(x.native));

    /// <summary>The nearest whole numbers.</summary>
    [MethodImpl(Inline)]
    public static Lanes Round(Lanes x) => Vector512.IsHardwareAccelerated ? new(Vector512.Round(x.wide)) : new(Vector.Round(x.native));

    /// <summary>The sines.</summary>
    [MethodImpl(Inline)]
    public static Lanes Sin(Lanes x) => Vector512.IsHardwareAccelerated ? new(Vector512.Sin(x.wide)) : new(Vector.Sin(x.native));

    /// <summary>The lesser of each pair; NaN if either is.</summary>
    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.Min(a.wide, b.wide)) : new(Vector.Min(a.native, b.native));

    /// <summary>The greater of each pair; NaN if either is.</summary>
    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.Max(a.wide, b.wide)) : new(Vector.Max(a.native, b.native));

    /// <summary>The largest whole numbers that are no greater.</summary>
    [MethodImpl(Inline)]
    public static Lanes Floor(Lanes x) => Vector512.IsHardwareAccelerated ? new(Vector512.Floor(x.wide)) : new(Vector.Floor(x.native));

    /// <summary>The cosines.</summary>
    [MethodImpl(Inline)]
    public static Lanes Cos(Lanes x) => Vector512.IsHardwareAccelerated ? new(Vector512.Cos(x.wide)) : new(Vector.Cos(x.native));

    /// <summary>Whether a mask holds in some lane.</summary>
    [MethodImpl(Inline)]
    public static bool Any(Lanes mask) => Vector512.IsHardwareAccelerated ? Vector512.AnyWhereAllBitsSet(mask.wide) : Vector.AnyWhereAllBitsSet(mask.native);

    /// <summary>Whether a mask holds in every lane.</summary>
    [MethodImpl(Inline)]
    public static bool All(Lanes mask) => Vector512.IsHardwareAccelerated ? Vector512.AllWhereAllBitsSet(mask.wide) : Vector.AllWhereAllBitsSet(mask.native);

    /// <summary>The sum of the lanes.</summary>
    [MethodImpl(Inline)]
    internal static double Sum(Lanes x) => Vector512.IsHardwareAccelerated ? Vector512.Sum(x.wide) : Vector.Sum(x.native);

    /// <summary>Reads from a position on. Lanes beyond the end repeat the last value, so a loop needs no code for its remainder.</summary>
    [MethodImpl(Inline)]
    public static Lanes Load(ReadOnlySpan<double> values, int start)
    {
        if (!Fits(values.Length, start))
        {
            return LoadRest(values[start..]);
        }

        ref var first = ref MemoryMarshal.GetReference(values);
        return Vector512.IsHardwareAccelerated ? new(Vector512.LoadUnsafe(ref first, (uint)start)) : new(Vector.LoadUnsafe(ref first, (uint)start));
    }

    /// <summary>Writes from a position on, as far as there is room.</summary>
    [MethodImpl(Inline)]
    public void Store(Span<double> values, int start)
    {
        if (!Fits(values.Length, start))
        {
            StoreRest(this, values[start..]);
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            wide.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)start);
        }
        else
        {
            native.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)start);
        }
    }

    [MethodImpl(Inline)]
    private static bool Fits(int length, int start) => (ulong)(uint)start + (uint)Count <= (uint)length;

    // These are inlined too, because any call in a loop, however rare, makes the compiler keep its vectors in memory.
    [MethodImpl(Inline)]
    private static Lanes LoadRest(ReadOnlySpan<double> rest)
    {
        var lanes = Words.Indices.ToDoubles();
        Lanes values = rest[^1];
        for (var lane = 0; lane < rest.Length - 1; lane++)
        {
            values = If(Equal(lanes, lane), rest[lane], values);
        }

        return values;
    }

    [MethodImpl(Inline)]
    private static void StoreRest(Lanes values, Span<double> rest)
    {
        for (var lane = 0; lane < rest.Length; lane++)
        {
            rest[lane] = values[lane];
        }
    }
}
