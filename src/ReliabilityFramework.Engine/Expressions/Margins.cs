using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReliabilityFramework.Engine.Expressions;

/// <summary>
/// Conditions as numbers. A margin is negative where its condition holds, positive where it does not, and never zero.
/// So 'or' is a minimum, 'and' a maximum and 'not' a change of sign, NaN passes through all logic, and a solver can tell
/// how near a point is to failing.
/// </summary>
internal static class Margins
{
    /// <summary>The margin of two equal sides, which decides between &lt; and ≤ for discrete and infinite values.</summary>
    private const double Tie = 1e-300;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Less(ReadOnlySpan<double> left, ReadOnlySpan<double> right, bool orEqual, Span<double> result)
    {
        var a = Vectors(left);
        var b = Vectors(right);
        var margin = Writable(result);
        var tie = new Vector<double>(orEqual ? -Tie : Tie);
        for (var i = 0; i < margin.Length; i++)
        {
            margin[i] = Vector.ConditionalSelect(Vector.Equals(a[i], b[i]), tie, a[i] - b[i]);
        }
    }

    public static void If(Operands x, Span<double> result)
    {
        var condition = Vectors(x[0]);
        var then = Vectors(x[1]);
        var otherwise = Vectors(x[2]);
        var chosen = Writable(result);
        for (var i = 0; i < chosen.Length; i++)
        {
            var branch = Vector.ConditionalSelect(Vector.LessThan(condition[i], Vector<double>.Zero), then[i], otherwise[i]);
            chosen[i] = Vector.ConditionalSelect(Vector.IsNaN(condition[i]), condition[i], branch);
        }
    }

    /// <summary>(a or b) and not (a and b), from left to right.</summary>
    public static void Xor(Operands x, Span<double> result)
    {
        x[0].CopyTo(result);
        var margin = Writable(result);
        for (var operand = 1; operand < x.Count; operand++)
        {
            var next = Vectors(x[operand]);
            for (var i = 0; i < margin.Length; i++)
            {
                margin[i] = Vector.Max(Vector.Min(margin[i], next[i]), -Vector.Max(margin[i], next[i]));
            }
        }
    }

    /// <summary>The k-th least of the margins, k being the constant first operand.</summary>
    public static void AtLeast(Operands x, Span<double> result)
    {
        var k = (int)x[0][0];
        var buffer = ArrayPool<Vector<double>>.Shared.Rent(k);
        var least = buffer.AsSpan(0, k);
        var margin = Writable(result);
        for (var i = 0; i < margin.Length; i++)
        {
            least.Fill(new(double.PositiveInfinity));
            for (var operand = 1; operand < x.Count; operand++)
            {
                InsertInOrder(least, Vectors(x[operand])[i]);
            }

            margin[i] = least[^1];
        }

        ArrayPool<Vector<double>>.Shared.Return(buffer);
    }

    private static void InsertInOrder(Span<Vector<double>> sorted, Vector<double> value)
    {
        foreach (ref var held in sorted)
        {
            (held, value) = (Vector.Min(held, value), Vector.Max(held, value));
        }
    }

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> column) => MemoryMarshal.Cast<double, Vector<double>>(column);

    private static Span<Vector<double>> Writable(Span<double> column) => MemoryMarshal.Cast<double, Vector<double>>(column);
}
