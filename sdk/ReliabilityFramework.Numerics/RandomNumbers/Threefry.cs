using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReliabilityFramework.Numerics;

/// <summary>The counter-based generator Threefry-2x64-20 (Salmon, Moraes, Dror and Shaw 2011), on eight counters at once.</summary>
internal static class Threefry
{
    private const ulong Parity = 0x1BD11BDAA9FC1A22;

    /// <summary>Replaces the two words of each counter by two words of random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scramble(ref Vector512<ulong> x, ref Vector512<ulong> y, ulong key0, ulong key1)
    {
        var key2 = Parity ^ key0 ^ key1;
        Inject(ref x, ref y, key0, key1);
        FirstFourRounds(ref x, ref y);
        Inject(ref x, ref y, key1, key2 + 1);
        SecondFourRounds(ref x, ref y);
        Inject(ref x, ref y, key2, key0 + 2);
        FirstFourRounds(ref x, ref y);
        Inject(ref x, ref y, key0, key1 + 3);
        SecondFourRounds(ref x, ref y);
        Inject(ref x, ref y, key1, key2 + 4);
        FirstFourRounds(ref x, ref y);
        Inject(ref x, ref y, key2, key0 + 5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Inject(ref Vector512<ulong> x, ref Vector512<ulong> y, ulong first, ulong second)
    {
        x += Vector512.Create(first);
        y += Vector512.Create(second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FirstFourRounds(ref Vector512<ulong> x, ref Vector512<ulong> y)
    {
        Round(ref x, ref y, 16);
        Round(ref x, ref y, 42);
        Round(ref x, ref y, 12);
        Round(ref x, ref y, 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SecondFourRounds(ref Vector512<ulong> x, ref Vector512<ulong> y)
    {
        Round(ref x, ref y, 16);
        Round(ref x, ref y, 32);
        Round(ref x, ref y, 24);
        Round(ref x, ref y, 21);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Round(ref Vector512<ulong> x, ref Vector512<ulong> y, int rotation)
    {
        x += y;
        y = ((y << rotation) | (y >>> (64 - rotation))) ^ x;
    }
}
