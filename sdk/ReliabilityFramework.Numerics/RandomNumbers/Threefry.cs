using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

/// <summary>The counter-based generator Threefry-2x64-20 (Salmon, Moraes, Dror and Shaw 2011), on several counters at once.</summary>
internal static class Threefry
{
    private const ulong Parity = 0x1BD11BDAA9FC1A22;

    /// <summary>Replaces the two words of each counter by two words of random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scramble(ref Words x, ref Words y, ulong key0, ulong key1)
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
    private static void Inject(ref Words x, ref Words y, ulong first, ulong second)
    {
        x += first;
        y += second;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FirstFourRounds(ref Words x, ref Words y)
    {
        Round(ref x, ref y, 16);
        Round(ref x, ref y, 42);
        Round(ref x, ref y, 12);
        Round(ref x, ref y, 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SecondFourRounds(ref Words x, ref Words y)
    {
        Round(ref x, ref y, 16);
        Round(ref x, ref y, 32);
        Round(ref x, ref y, 24);
        Round(ref x, ref y, 21);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Round(ref Words x, ref Words y, [ConstantExpected] byte rotation)
    {
        x += y;
        y = Words.RotateLeft(y, rotation) ^ x;
    }
}
