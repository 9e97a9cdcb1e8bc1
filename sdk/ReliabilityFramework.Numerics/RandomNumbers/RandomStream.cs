using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

/// <summary>
/// An endless row of random numbers, any stretch of which can be read directly. A number depends only on the seed, the stream
/// and its position, so threads may share the work in any way and get the same numbers.
/// </summary>
public readonly struct RandomStream
{
    // Eight counters give a group: their first words, and then their second ones. This holds for any width of vector.
    private const int Counters = NormalFromBits.Apart;
    private const int Group = 2 * Counters;

    private readonly ulong key0;
    private readonly ulong key1;

    /// <summary>The root stream of a seed.</summary>
    /// <param name="seed">The seed.</param>
    public RandomStream(long seed)
        : this((ulong)seed, 0)
    {
    }

    private RandomStream(ulong key0, ulong key1)
    {
        this.key0 = key0;
        this.key1 = key1;
    }

    /// <summary>An independent stream, such as that of one variable or one stage of a method. It can be split again.</summary>
    /// <param name="index">Which of this stream's children.</param>
    public RandomStream Split(long index)
    {
        // Numbers use counters whose second word is 0, so a child's key is none of its parent's numbers.
        Words x = (ulong)index, y = 1, otherX = 0, otherY = 0;
        Threefry.Scramble(ref x, ref y, ref otherX, ref otherY, key0, key1);
        return new(x[0], y[0]);
    }

    /// <summary>Reads standard normal values.</summary>
    /// <param name="start">The position of the first.</param>
    /// <param name="values">Receives them.</param>
    public void Normal(long start, Span<double> values) => Fill(start, values, NormalFromBits.Convert);

    /// <summary>Reads uniform values, strictly between 0 and 1. They use the same bits as the normal values at these positions.</summary>
    /// <param name="start">The position of the first.</param>
    /// <param name="values">Receives them.</param>
    public void Uniform(long start, Span<double> values) => Fill(start, values, UniformFromBits);

    [MethodImpl(Lanes.Kernel)]
    private static void UniformFromBits(Span<double> values)
    {
        for (var i = 0; i < values.Length; i += Lanes.Count)
        {
            Lanes.Load(values, i).Bits.ToFraction().Store(values, i);
        }
    }

    /// <summary>The counters whose first words stand from a position on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words CountersAt(long position) => Words.Indices + ((ulong)position / Group * Counters + (ulong)position % Group);

    private void Fill(long start, Span<double> values, Action<Span<double>> convert)
    {
        Span<double> group = stackalloc double[Group];
        while (!values.IsEmpty)
        {
            var skipped = (int)(start % Group);
            var count = skipped == 0 ? values.Length / Group * Group : 0;
            if (count > 0)
            {
                Bits(start, values[..count]);
                convert(values[..count]);
            }
            else
            {
                count = Math.Min(Group - skipped, values.Length);
                Bits(start - skipped, group);
                convert(group);
                group.Slice(skipped, count).CopyTo(values);
            }

            start += count;
            values = values[count..];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Bits(long start, Span<double> values)
    {
        for (var i = 0; i < values.Length; i = NormalFromBits.NextFirst(NormalFromBits.NextFirst(i)))
        {
            var other = NormalFromBits.NextFirst(i) < values.Length ? NormalFromBits.NextFirst(i) : i;
            Words x = CountersAt(start + i), y = 0, otherX = CountersAt(start + other), otherY = 0;
            Threefry.Scramble(ref x, ref y, ref otherX, ref otherY, key0, key1);
            x.AsDoubles().Store(values, i);
            y.AsDoubles().Store(values, i + Counters);
            otherX.AsDoubles().Store(values, other);
            otherY.AsDoubles().Store(values, other + Counters);
        }
    }
}
