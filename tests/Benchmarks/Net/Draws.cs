using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>The numbers of one case. They follow from the seed and the case's name, whichever other cases run.</summary>
internal sealed class Draws(int seed, string name)
{
    private readonly Random random =
        new(BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"{seed} {name}"))));

    /// <summary>Keeps a problem readable. A truth is always worked out from the rounded number.</summary>
    public static double Rounded(double value, int digits = 4) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public double Between(double lower, double upper) => Rounded(double.Lerp(lower, upper, random.NextDouble()));

    public double LogBetween(double lower, double upper) => Rounded(lower * Math.Pow(upper / lower, random.NextDouble()));

    public T OneOf<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public int Seed() => random.Next(1, 1_000_000);
}
