using System.Security.Cryptography;

namespace ReliabilityFramework.Sdk;

/// <summary>
/// Files that outlive their run. Each is known by a number that follows from its content, so it travels through the chain, and is
/// remembered by the run store, like any other output.
/// </summary>
/// <param name="folder">Where the files lie.</param>
public sealed class KeptFiles(string folder)
{
    /// <summary>From 2⁵² to twice that, a double holds 52 bits of a hash exactly.</summary>
    private const double Least = 1L << 52;

    /// <summary>Keeps a copy of a file.</summary>
    /// <param name="path">The file.</param>
    /// <returns>Its number, to give as an output.</returns>
    public double Keep(string path)
    {
        var hash = HashOf(path);

        var number = Least + (BitConverter.ToUInt64(hash) >> 12);
        var kept = Place(number);
        if (!File.Exists(kept))
        {
            Directory.CreateDirectory(folder);
            var temporary = $"{kept}.{Guid.NewGuid():N}.tmp";
            File.Copy(path, temporary);
            using (var copy = File.OpenWrite(temporary))
            {
                copy.Flush(flushToDisk: true);
            }

            File.Move(temporary, kept, overwrite: true);
        }

        return HashOf(kept).AsSpan().SequenceEqual(hash) ? number : throw new InvalidDataException($"the kept file {kept} has other content. Remove it.");
    }

    /// <summary>The path of a kept file, for reading.</summary>
    /// <param name="number">What <see cref="Keep"/> gave.</param>
    /// <exception cref="InvalidDataException">There is no such file.</exception>
    public string PathOf(double number) => double.IsInteger(number) && File.Exists(Place(number))
        ? Place(number)
        : throw new InvalidDataException($"{number} is no kept file. Name an output that has 'keep' or 'field'.");

    /// <summary>Whether a value is of the kind that <see cref="Keep"/> gives, and there is no file for it.</summary>
    /// <param name="number">Any output.</param>
    public bool IsMissing(double number) => number is >= Least and < 2 * Least && !File.Exists(Place(number));

    private static byte[] HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return SHA256.HashData(file);
    }

    private string Place(double number) => Path.Combine(folder, $"{(long)number:x13}");
}
