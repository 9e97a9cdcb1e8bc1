using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

/// <summary>Holds each decision once, in a chained hash table. A decision comes after its parts.</summary>
internal sealed class DecisionTable
{
    private Entry[] entries = new Entry[16];
    private int[] buckets = new int[16];

    public DecisionTable()
    {
        entries[DecisionDiagram.False].Decision = new(int.MaxValue, DecisionDiagram.False, DecisionDiagram.False);
        entries[DecisionDiagram.True].Decision = new(int.MaxValue, DecisionDiagram.True, DecisionDiagram.True);
    }

    public int Count { get; private set; } = 2;

    public Decision this[int index] => entries[index].Decision;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(int a, int b, int c) =>
        (int)(((ulong)a * 0x9E3779B97F4A7C15 + (ulong)b * 0xC2B2AE3D27D4EB4F + (ulong)c * 0x165667B19E3779F9) >> 33);

    public int Add(Decision decision)
    {
        ref var bucket = ref BucketOf(decision);

        // A chain runs from new to old, and no decision is older than its parts. That saves most visits to memory.
        var newestPart = Math.Max(decision.Low, decision.High);
        for (var index = bucket; index > newestPart; index = entries[index].Next)
        {
            if (entries[index].Decision == decision)
            {
                return index;
            }
        }

        entries[Count] = new(decision, bucket);
        bucket = Count++;
        if (Count == entries.Length)
        {
            Array.Resize(ref entries, 2 * Count);
            buckets = new int[entries.Length];
            Rehash();
        }

        return Count - 1;
    }

    /// <summary>Marks from the last decision down, and then moves those that are marked together.</summary>
    public void KeepOnly(Span<int> roots)
    {
        var places = buckets;
        Array.Clear(places);
        foreach (var root in roots)
        {
            places[root] = 1;
        }

        for (var index = Count - 1; index > DecisionDiagram.True; index--)
        {
            if (places[index] != 0)
            {
                (places[this[index].Low], places[this[index].High]) = (1, 1);
            }
        }

        (places[DecisionDiagram.False], places[DecisionDiagram.True]) = (DecisionDiagram.False, DecisionDiagram.True);
        var kept = 2;
        for (var index = 2; index < Count; index++)
        {
            if (places[index] != 0)
            {
                var (level, low, high) = this[index];
                entries[kept].Decision = new(level, places[low], places[high]);
                places[index] = kept++;
            }
        }

        foreach (ref var root in roots)
        {
            root = places[root];
        }

        Count = kept;
        Array.Clear(buckets);
        Rehash();
    }

    private ref int BucketOf(Decision decision) => ref buckets[Hash(decision.Level, decision.Low, decision.High) & (buckets.Length - 1)];

    private void Rehash()
    {
        for (var index = 2; index < Count; index++)
        {
            ref var bucket = ref BucketOf(this[index]);
            entries[index].Next = bucket;
            bucket = index;
        }
    }

    private record struct Entry(Decision Decision, int Next);
}
