using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Numerics;

/// <summary>The counter-based generator Threefry-2x64-20 (Salmon, Moraes, Dror and Shaw 2011), on several counters at once.</summary>
internal static class Threefry
{
    private const ulong Parity = 0x1BD11BDAA9FC1A22;

    /// <summary>
    /// Replaces the two words of each counter by two words of random bits. Each round waits for the one before it, so a second vector of
    /// counters fills time that would be idle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scramble(ref Words x, ref Words y, ref Words otherX, ref Words otherY, ulong key0, ulong key1)
    {
        var key2 = Parity ^ key0 ^ key1;
        Inject(ref x, ref y, ref otherX, ref otherY, key0, key1);
        for (var injection = 1UL; injection <= 5; injection++)
        {
            if (injection % 2 == 1)
            {
                FirstFourRounds(ref x, ref y, ref otherX, ref otherY);
            }
            else
            {
                SecondFourRounds(ref x, ref y, ref otherX, ref otherY);
            }

            (key0, key1, key2) = (key1, key2, key0);
            Inject(ref x, ref y, ref otherX, ref otherY, key0, key1 + injection);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Inject(ref Words x, ref Words y, ref Words otherX, ref Words otherY, ulong first, ulong second)
    {
        x += first;
        y += second;
        otherX += first;
        otherY += second;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FirstFourRounds(ref Words x, ref Words y, ref Words otherX, ref Words otherY)
    {
        Round(ref x, ref y, ref otherX, ref otherY, 16);
        Round(ref x, ref y, ref otherX, ref otherY, 42);
        Round(ref x, ref y, ref otherX, ref otherY, 12);
        Round(ref x, ref y, ref otherX, ref otherY, 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SecondFourRounds(ref Words x, ref Words y, ref Words otherX, ref Words otherY)
    {
        Round(ref x, ref y, ref otherX, ref otherY, 16);
        Round(ref x, ref y, ref otherX, ref otherY, 32);
        Round(ref x, ref y, ref otherX, ref otherY, 24);
        Round(ref x, ref y, ref otherX, ref otherY, 21);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Round(ref Words x, ref Words y, ref Words otherX, ref Words otherY, [ConstantExpected] byte rotation)
    {
        x += y;
        otherX += otherY;
        y = Words.RotateLeft(y, rotation) ^ x;
        otherY = Words.RotateLeft(otherY, rotation) ^ otherX;
    }
}
