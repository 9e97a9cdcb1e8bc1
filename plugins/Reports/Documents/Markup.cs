using System.Text;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Reports.Documents;

/// <summary>Keeps users' text as text, in each format.</summary>
internal static partial class Markup
{
    [GeneratedRegex(@"[\\`*_\[\]<>|#&~!$@]|^[-+=]|(?<=^\d+)[.)]|:(?=//)|(?<=www)\.")]
    private static partial Regex MarkdownSyntax { get; }

    /// <summary>Without the codes that steer a terminal or that XML forbids.</summary>
    public static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Select(letter => (char.IsControl(letter) && letter != '\n') || letter >= '\uFFFE' ? ' ' : letter));

    public static string Xml(string text) =>
        new StringBuilder(Printable(text)).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").ToString();

    public static string Markdown(string text) => MarkdownSyntax.Replace(Printable(text).Replace('\n', ' ').Trim(), @"\$0");

    /// <summary>A spreadsheet would take text that starts with one of these for a formula.</summary>
    public static string Csv(string text)
    {
        var plain = Printable(text) is var printable && printable.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + printable : printable;
        return $"\"{plain.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    public static string Shortened(string text, int most) => text.Length <= most ? text : text[..(most - 1)] + "…";
}

/// <summary>File names for users' names. They stay apart also where letter case does not count.</summary>
internal sealed class FileNames
{
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public string For(string name, string ending)
    {
        var stem = string.Concat(name.Take(100).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));
        return Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? $"{stem}.{ending}" : $"{stem}-{count}.{ending}").First(taken.Add);
    }
}
