using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Sdk;

[Trait("Category", "Vectors")]
public sealed class NumericsTests
{
    /// <summary>The known-answer vectors of Random123 (Salmon and others 2011).</summary>
    [Theory]
    [InlineData(0UL, 0UL, 0UL, 0UL, 0xc2b6e3a8c2c69865, 0x6f81ed42f350084dUL)]
    [InlineData(0x243f6a8885a308d3UL, 0x13198a2e03707344UL, 0xa4093822299f31d0, 0x082efa98ec4e6c89UL, 0x263c7d30bb0f0af1UL, 0x56be8361d3311526UL)]
    public void Threefry_gives_the_published_words(ulong counter0, ulong counter1, ulong key0, ulong key1, ulong word0, ulong word1)
    {
        Words x = counter0, y = counter1, otherX = counter0, otherY = counter1;
        Threefry.Scramble(ref x, ref y, ref otherX, ref otherY, key0, key1);
        Assert.Equal((word0, word1, word0, word1), (x[1], y[1], otherX[0], otherY[0]));
    }

    [Fact]
    public void Bits_become_normals_by_Box_and_Mullers_formula_as_far_as_the_tails_reach()
    {
        for (var shift = 0; shift < 64; shift++)
        {
            var (first, second) = (0xDA5A_5A5A_5A5A_5A5AUL >> shift, 0x0301_2345_6789_A000UL * (ulong)(shift + 5) + 1);
            double[] values = [.. Enumerable.Range(0, 16).Select(place => BitConverter.UInt64BitsToDouble(place < 8 ? first : second))];
            NormalFromBits.Convert(values);

            var radius = Math.Sqrt(-2 * Math.Log(((first >> 1) + 0.5) * Math.Pow(2, -63)));
            var angle = Math.PI / 2 * second * Math.Pow(2, -64);
            Near.Absolute(-radius * Math.Cos(angle), values[7], 2e-14);
            Near.Absolute(radius * Math.Sin(angle), values[15], 2e-14);
        }
    }

    [Fact]
    public void A_stream_gives_the_same_numbers_however_it_is_read()
    {
        var stream = new RandomStream(7).Split(3);
        var whole = new double[200];
        stream.Normal(0, whole);
        foreach (var (start, count) in new[] { (0, 1), (5, 3), (15, 18), (16, 64), (37, 163) })
        {
            var part = new double[count];
            stream.Normal(start, part);
            Assert.Equal(whole[start..(start + count)], part);
        }
    }

    [Fact]
    public void Streams_are_normal_uniform_and_independent()
    {
        const int Count = 1_000_000;
        var (a, b, c, u) = (new double[Count], new double[Count], new double[Count], new double[Count]);
        new RandomStream(1).Split(0).Normal(0, a);
        new RandomStream(1).Split(1).Normal(0, b);
        new RandomStream(2).Split(0).Normal(0, c);
        new RandomStream(1).Uniform(0, u);

        Near.Proportion(0.0013498980316, a.Count(z => z < -3) / (double)Count, Count);
        Near.Proportion(0.1586552539315, a.Count(z => z > 1) / (double)Count, Count);
        Near.Proportion(0.1, u.Count(x => x > 0.9) / (double)Count, Count);
        Assert.All(new[] { b, c, a[1..], a[8..] }, other => Near.Absolute(0, a.Zip(other, (x, y) => x * y).Average(), 4 / Math.Sqrt(Count)));
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(-3e-9)]
    [InlineData(2e-6)]
    public void Log1p_and_expm1_follow_their_series(double x)
    {
        Near.Relative(x - x * x / 2 + x * x * x / 3, Elementary.Log1p(x), 1e-15);
        Near.Relative(x + x * x / 2 + x * x * x / 6, Elementary.Expm1(x), 1e-15);
    }

    [Fact]
    public void Roots_are_found_on_smooth_and_jumping_functions()
    {
        Near.Relative(Math.Cbrt(2), Roots.Find(static (c, x) => x * x * x - c, 2.0, 0, 100), 1e-15);
        Near.Relative(0.3, Roots.Find(static (c, x) => x < c ? -1 : double.PositiveInfinity, 0.3, -5, 5), 1e-15);
        Assert.True(double.IsNaN(Roots.Find(static (c, x) => x * x + c, 1.0, -1, 1)));
    }

    [Fact]
    public void Quadrature_handles_a_singular_end_and_a_kink()
    {
        Near.Relative(2, Quadrature.Integrate(static (_, x) => 1 / Math.Sqrt(x), 0, 0, 1, 1e-10).Value, 1e-9);
        Near.Relative(0.29, Quadrature.Integrate(static (c, x) => Math.Abs(x - c), 0.3, 0, 1, 1e-10).Value, 1e-9);
    }
}
