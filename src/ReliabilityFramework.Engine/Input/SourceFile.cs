using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;

namespace ReliabilityFramework.Engine.Input;

/// <summary>A user's text file, in whichever encoding and line ending it was saved. Every reader of text starts here.</summary>
internal sealed class SourceFile
{
    private const int LargestFile = 256 << 20;

    private static readonly Encoding PlainUtf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private readonly byte[] bytes;
    private readonly List<int> lineStarts = [0];

    public SourceFile(string path, byte[] bytes)
    {
        this.bytes = bytes;
        Path = path;
        var encoding = DetectEncoding(bytes);
        Text = encoding.GetString(bytes).TrimStart('\uFEFF');
        EncodingForCopies = encoding.IsSingleByte ? encoding : PlainUtf8;
        for (var i = 0; i < Text.Length; i++)
        {
            if (Text[i] == '\n' || (Text[i] == '\r' && !Text.AsSpan(i).StartsWith("\r\n")))
            {
                lineStarts.Add(i + 1);
            }
        }
    }

    /// <summary>The path as the user would type it.</summary>
    public string Path { get; }

    public string Text { get; }

    /// <summary>What other programs can read: a one-byte encoding stays, so columns stay too; all else is UTF-8 with no mark.</summary>
    public Encoding EncodingForCopies { get; }

    public string Sha256 => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Reads a file, or reports why not at the place that names it.</summary>
    public static SourceFile? Read(string path, Location namedAt, Diagnostics diagnostics) =>
        ReadBytes(path, namedAt, diagnostics) is { } bytes ? new(path, bytes) : null;

    public static byte[]? ReadBytes(string path, Location namedAt, Diagnostics diagnostics)
    {
        if (!Exists(path, namedAt, diagnostics))
        {
            return null;
        }

        try
        {
            return new FileInfo(path).Length <= LargestFile
                ? File.ReadAllBytes(path)
                : throw new IOException($"it is larger than the limit of {LargestFile >> 20} MB. Split it, or list a large mesh under 'files'.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            diagnostics.Error(namedAt, $"cannot read '{path}': {exception.Message}");
            return null;
        }
    }

    public static bool Exists(string path, Location namedAt, Diagnostics diagnostics)
    {
        if (File.Exists(path))
        {
            diagnostics.FilesNamed.Add(System.IO.Path.GetFullPath(path));
            return true;
        }

        var folder = System.IO.Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var neighbours = Directory.Exists(folder) ? new DirectoryInfo(folder).EnumerateFiles("*", new EnumerationOptions()) : [];
        var hint = Wording.Nearest(System.IO.Path.GetFileName(path), neighbours.Select(file => file.Name)) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : "Check the path.";
        diagnostics.Error(namedAt, Directory.Exists(path) ? $"'{path}' is a folder. Name a file." : $"there is no file '{path}'. {hint}");
        return false;
    }

    public Location At(int offset)
    {
        var found = lineStarts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return new(Path, line + 1, offset - lineStarts[line] + 1);
    }

    /// <summary>The offset after a number of characters on a line.</summary>
    public int OffsetOf(int line, int characters) =>
        Math.Min(Text.Length, lineStarts[Math.Clamp(line, 1, lineStarts.Count) - 1] + characters);

    private static Encoding DetectEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => PlainUtf8,
        _ when Utf8.IsValid(bytes) => PlainUtf8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
    };
}
