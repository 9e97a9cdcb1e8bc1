using System.Security.Cryptography;

namespace ReliabilityFramework.Sdk;

/// <summary>
/// Files that outlive their run. Each is known by a number that follows from its content, so it travels through the chain, and is
/// remembered by the run store, like any other output.
/// </summary>
/// <param name="folder">Where the files lie.</param>
public sealed class KeptFiles(string folder)
{
    /// <summary>Keeps a copy of a file.</summary>
    /// <param name="path">The file.</param>
    /// <returns>Its number, to give as an output.</returns>
    public double Keep(string path)
    {
        var hash = HashOf(path);

        // A double holds 52 bits exactly.
        var number = (double)(BitConverter.ToUInt64(hash) >> 12);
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
        : throw new InvalidDataException($"{number} is no kept file. Name an output that keeps one or, if files were removed, use 'relia runs clear'.");

    private static byte[] HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return SHA256.HashData(file);
    }

    private string Place(double number) => Path.Combine(folder, $"{(long)number:x13}");
}
