using System.Buffers;
using System.Runtime.CompilerServices;
using ReliabilityFramework.Numerics;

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

    [MethodImpl(Lanes.Kernel)]
    public static void Less(ReadOnlySpan<double> left, ReadOnlySpan<double> right, bool orEqual, Span<double> result)
    {
        Lanes tie = orEqual ? -Tie : Tie;
        for (var i = 0; i < result.Length; i += Lanes.Count)
        {
            var a = Lanes.Load(left, i);
            var b = Lanes.Load(right, i);
            Lanes.If(Lanes.Equal(a, b), tie, a - b).Store(result, i);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public static void If(Operands x, Span<double> result)
    {
        var conditions = x[0];
        var then = x[1];
        var otherwise = x[2];
        for (var i = 0; i < result.Length; i += Lanes.Count)
        {
            var condition = Lanes.Load(conditions, i);
            var branch = Lanes.If(condition < 0, Lanes.Load(then, i), Lanes.Load(otherwise, i));
            var isNumber = condition <= double.PositiveInfinity;
            Lanes.If(isNumber, branch, condition).Store(result, i);
        }
    }

    /// <summary>The k-th least of the margins, k being the constant first operand. Each margin is sorted into the k least so far.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void AtLeast(Operands x, Span<double> result)
    {
        var length = (int)x[0][0] * Lanes.Count;
        var buffer = ArrayPool<double>.Shared.Rent(length);
        var least = buffer.AsSpan(0, length);
        for (var i = 0; i < result.Length; i += Lanes.Count)
        {
            least.Fill(double.PositiveInfinity);
            for (var operand = 1; operand < x.Count; operand++)
            {
                var margin = Lanes.Load(x[operand], i);
                for (var place = 0; place < length; place += Lanes.Count)
                {
                    var held = Lanes.Load(least, place);
                    Lanes.Min(held, margin).Store(least, place);
                    margin = Lanes.Max(held, margin);
                }
            }

            least[^Lanes.Count..].CopyTo(result[i..]);
        }

        ArrayPool<double>.Shared.Return(buffer);
    }
}
