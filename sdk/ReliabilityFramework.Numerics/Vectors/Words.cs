using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static ReliabilityFramework.Numerics.Lanes;

namespace ReliabilityFramework.Numerics;

/// <summary>The bits of <see cref="Lanes"/>, as unsigned 64-bit words.</summary>
internal readonly struct Words
{
    private readonly Vector512<ulong> wide;
    private readonly Vector<ulong> native;

    [MethodImpl(Inline)]
    public Words(Vector512<ulong> values) => wide = values;

    [MethodImpl(Inline)]
    public Words(Vector<ulong> values) => native = values;

    /// <summary>0, 1, 2 and so on.</summary>
    public static Words Indices
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? new(Vector512<ulong>.Indices) : new(Vector<ulong>.Indices);
    }

    public ulong this[int lane] => Vector512.IsHardwareAccelerated ? wide[lane] : native[lane];

    [MethodImpl(Inline)]
    public static implicit operator Words(ulong value) => Vector512.IsHardwareAccelerated ? new(Vector512.Create(value)) : new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static Words operator +(Words a, Words b) => Vector512.IsHardwareAccelerated ? new(a.wide + b.wide) : new(a.native + b.native);

    [MethodImpl(Inline)]
    public static Words operator -(Words a, Words b) => Vector512.IsHardwareAccelerated ? new(a.wide - b.wide) : new(a.native - b.native);

    [MethodImpl(Inline)]
    public static Words operator &(Words a, Words b) => Vector512.IsHardwareAccelerated ? new(a.wide & b.wide) : new(a.native & b.native);

    [MethodImpl(Inline)]
    public static Words operator |(Words a, Words b) => Vector512.IsHardwareAccelerated ? new(a.wide | b.wide) : new(a.native | b.native);

    [MethodImpl(Inline)]
    public static Words operator ^(Words a, Words b) => Vector512.IsHardwareAccelerated ? new(a.wide ^ b.wide) : new(a.native ^ b.native);

    [MethodImpl(Inline)]
    public static Words operator <<(Words a, int places) => Vector512.IsHardwareAccelerated ? new(a.wide << places) : new(a.native << places);

    [MethodImpl(Inline)]
    public static Words operator >>(Words a, int places) => Vector512.IsHardwareAccelerated ? new(a.wide >> places) : new(a.native >> places);

    [MethodImpl(Inline)]
    public static Words RotateLeft(Words a, [ConstantExpected] byte places) =>
        Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? new(Avx512F.RotateLeft(a.wide, places)) : (a << places) | (a >> (64 - places));

    /// <summary>The doubles that have these bits.</summary>
    [MethodImpl(Inline)]
    public Lanes AsDoubles() => Vector512.IsHardwareAccelerated ? new(wide.AsDouble()) : new(Vector.AsVectorDouble(native));

    /// <summary>The top 52 bits as a number strictly between 0 and 1: the fraction of a double from 1 to 2, moved to the middle of its cell.</summary>
    [MethodImpl(Inline)]
    public Lanes ToFraction() => ((this >> 12) | 0x3FF0000000000000).AsDoubles() - (1 - 1.0 / (1L << 53));

    /// <summary>The values of words below 2⁶³, rounded.</summary>
    [MethodImpl(Inline)]
    public Lanes ToDoubles() =>
        Vector512.IsHardwareAccelerated ? new(Vector512.ConvertToDouble(wide.AsInt64())) : new(Vector.ConvertToDouble(Vector.AsVectorInt64(native)));
}
