using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

/// <summary>A test of one variable, with the functions that remain if it is false and if it is true.</summary>
/// <param name="Level">The variable's place in the order; <see cref="int.MaxValue"/> for the two constants.</param>
/// <param name="Low">What remains if it is false.</param>
/// <param name="High">What remains if it is true.</param>
public readonly record struct Decision(int Level, int Low, int High);

/// <summary>
/// Boolean functions as a reduced, ordered binary decision diagram (Bryant 1986). A function is a number, which is greater than those
/// of its parts, and equal functions have equal numbers. Nothing recurses. Use it from one thread at a time.
/// </summary>
/// <param name="watch">Called now and then during a long operation, which it may abandon by throwing. The diagram stays whole.</param>
public sealed class DecisionDiagram(Action<DecisionDiagram>? watch = null)
{
    /// <summary>The function that never holds.</summary>
    public const int False = 0;

    /// <summary>The function that always holds.</summary>
    public const int True = 1;

    private const int StepsPerWatch = 1 << 12;
    private const int LargestCache = 1 << 20;
    private const int Open = -1;

    private readonly DecisionTable table = new();
    private Remembered[] cache = new Remembered[16];
    private Frame[] frames = new Frame[16];

    private enum Operator
    {
        And = 1,
        Or,
        Xor,
    }

    /// <summary>The number of decisions held.</summary>
    public int Count => table.Count;

    /// <summary>The work done so far, in decisions computed.</summary>
    public long Steps { get; private set; }

    /// <summary>A function's first decision.</summary>
    /// <param name="function">The function.</param>
    public Decision this[int function] => table[function];

    /// <summary>The function of one decision, whose parts test only later variables.</summary>
    /// <param name="decision">The decision. A variable alone has the parts <see cref="False"/> and <see cref="True"/>.</param>
    public int Add(Decision decision) => decision.Low == decision.High ? decision.Low : table.Add(decision);

    /// <summary>That both hold.</summary>
    /// <param name="a">One function.</param>
    /// <param name="b">The other.</param>
    public int And(int a, int b) => Apply(Operator.And, a, b);

    /// <summary>That either holds.</summary>
    /// <param name="a">One function.</param>
    /// <param name="b">The other.</param>
    public int Or(int a, int b) => Apply(Operator.Or, a, b);

    /// <summary>The opposite.</summary>
    /// <param name="function">The function.</param>
    public int Not(int function) => Apply(Operator.Xor, True, function);

    /// <summary>Frees all that some functions do not need. Every other number loses its meaning.</summary>
    /// <param name="functions">The functions to keep, which receive their new numbers.</param>
    public void KeepOnly(Span<int> functions)
    {
        table.KeepOnly(functions);
        Array.Clear(cache);
    }

    /// <summary>The result, if it needs no work. a ≤ b, so a is the constant if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Shortcut(Operator kind, int a, int b) => kind switch
    {
        Operator.And => a == False ? False : a == True || a == b ? b : Open,
        Operator.Or => a == True ? True : a == False || a == b ? b : Open,
        _ => a == b ? False : a == False ? b : Open,
    };

    /// <summary>Shannon's expansion on the first variable of either, with a stack of its own and a cache that may forget.</summary>
    private int Apply(Operator kind, int a, int b)
    {
        var depth = 0;
        while (true)
        {
            (a, b) = (Math.Min(a, b), Math.Max(a, b));
            var result = Shortcut(kind, a, b);
            result = result == Open ? Recall(kind, a, b) : result;
            if (result == Open)
            {
                (a, b) = Descend(depth++, a, b);
                continue;
            }

            while (depth > 0 && frames[depth - 1].Low != Open)
            {
                result = Finish(kind, frames[--depth], result);
            }

            if (depth == 0)
            {
                return result;
            }

            ref var frame = ref frames[depth - 1];
            frame.Low = result;
            (a, b) = (frame.HighA, frame.HighB);
        }
    }

    /// <returns>The operands of the low part.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int A, int B) Descend(int depth, int a, int b)
    {
        if (depth == frames.Length)
        {
            Array.Resize(ref frames, 2 * depth);
        }

        var (first, second) = (table[a], table[b]);
        var level = Math.Min(first.Level, second.Level);
        first = first.Level == level ? first : new(level, a, a);
        second = second.Level == level ? second : new(level, b, b);
        frames[depth] = new(a, b, level, first.High, second.High, Open);
        return (first.Low, second.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Finish(Operator kind, in Frame frame, int high)
    {
        var result = Add(new(frame.Level, frame.Low, high));
        cache[Slot(kind, frame.A, frame.B)] = new(kind, frame.A, frame.B, result);
        if (++Steps > 2L * cache.Length && cache.Length < LargestCache)
        {
            cache = new Remembered[4 * cache.Length];
        }

        if (Steps % StepsPerWatch == 0)
        {
            watch?.Invoke(this);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Recall(Operator kind, int a, int b)
    {
        ref var entry = ref cache[Slot(kind, a, b)];
        return entry.A == a && entry.B == b && entry.Kind == kind ? entry.Result : Open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Slot(Operator kind, int a, int b) => DecisionTable.Hash((int)kind, a, b) & (cache.Length - 1);

    private readonly record struct Remembered(Operator Kind, int A, int B, int Result);

    private record struct Frame(int A, int B, int Level, int HighA, int HighB, int Low);
}
