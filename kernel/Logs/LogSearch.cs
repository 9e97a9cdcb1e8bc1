using System.Text;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Kernel;

/// <summary>A match, with the part of the log in which it was found.</summary>
internal readonly record struct LogMatch(Match Match, string Text)
{
    /// <summary>The line on which the match begins, for a message.</summary>
    public string Line => LogSearch.Quote(Text[(Text.AsSpan(0, Match.Index).LastIndexOf('\n') + 1)..].Split('\n', 2)[0]);
}

/// <summary>
/// Searches files of any size through a window that slides over them. They are read as one text, with a line break between them and
/// with one kind of line ending, so that $ and \n match as the user expects.
/// </summary>
internal static partial class LogSearch
{
    /// <summary>In characters, as are the sizes below.</summary>
    public const int Window = 4 << 20;

    /// <summary>How far a pattern can see before and after the start of its match.</summary>
    public const int Reach = 256 << 10;

    private const int Piece = 32 << 10;
    private const int LargestWhole = 1_000_000_000;
    private const int LongestQuote = 160;

    /// <summary>The ways to write "anything, over any number of lines". A window would change what such a pattern means.</summary>
    [GeneratedRegex(@"\(\?[imnx]*s|\[(\\s\\S|\\S\\s|\\d\\D|\\D\\d|\\w\\W|\\W\\w)\]|\.\|\\n|\\n\|\.|(\.[*+]\??\\n|\\n\.[*+]\??)\)[*+]")]
    private static partial Regex Boundless { get; }

    public static LogMatch? First(string pattern, IEnumerable<string> paths) => Matches(pattern, paths).Cast<LogMatch?>().FirstOrDefault();

    public static IEnumerable<LogMatch> Matches(string pattern, IEnumerable<string> paths)
    {
        var regex = Patterns.Of(pattern);
        var held = new StringBuilder();
        var start = 0;
        using var pieces = Pieces(paths).GetEnumerator();
        while (true)
        {
            var isLast = !Fill(held, pieces, Window);
            if (!isLast && Boundless.IsMatch(pattern))
            {
                isLast = !Fill(held, pieces, LargestWhole) ? true : throw TooWide(pattern);
            }

            // A match that begins near the window's end is left to the next window, which shows what follows it.
            var text = held.ToString();
            var limit = isLast ? int.MaxValue : text.Length - Reach;
            for (var match = regex.Match(text, start); match.Success && match.Index < limit; match = match.NextMatch())
            {
                start = match.Index + match.Length;
                yield return isLast || start < text.Length ? new(match, text) : throw TooWide(pattern);
            }

            if (isLast)
            {
                yield break;
            }

            var dropped = limit - Reach;
            start = Math.Max(start, limit) - dropped;
            held.Clear().Append(text.AsSpan(dropped));
        }
    }

    public static string Quote(string text) =>
        text.Trim() is var plain && plain.Length > LongestQuote ? plain[..LongestQuote] + "…" : plain;

    private static InvalidDataException TooWide(string pattern) =>
        new($"the pattern {pattern} spans more of this large file than can be held at once. Write one that matches within a few lines.");

    /// <returns>False if the text ended first.</returns>
    private static bool Fill(StringBuilder held, IEnumerator<string> pieces, int length)
    {
        while (held.Length < length)
        {
            if (!pieces.MoveNext())
            {
                return false;
            }

            held.Append(pieces.Current);
        }

        return true;
    }

    private static IEnumerable<string> Pieces(IEnumerable<string> paths)
    {
        var buffer = new char[Piece];
        foreach (var (index, path) in paths.Index())
        {
            yield return index == 0 ? "" : "\n";
            using var reader = new StreamReader(path, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, Piece);
            while (reader.ReadBlock(buffer) is > 0 and var count)
            {
                if (buffer[count - 1] == '\r' && reader.Peek() == '\n')
                {
                    reader.Read();
                }

                yield return new string(buffer, 0, count).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
            }
        }
    }
}
