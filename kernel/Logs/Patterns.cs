using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Kernel;

/// <summary>Users' regular expressions, in which ^ and $ match at lines.</summary>
internal static class Patterns
{
    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(30);
    private static readonly ConcurrentDictionary<string, Regex> Known = new();

    public static Regex Of(string pattern) =>
        Known.GetOrAdd(pattern, text => new(text, RegexOptions.Multiline | RegexOptions.CultureInvariant, LongestSearch));

    /// <returns>The expression, or null if there is none or it has been reported.</returns>
    public static Regex? Check(string? pattern, string input, IMistakes mistakes)
    {
        try
        {
            return pattern is null ? null : Of(pattern);
        }
        catch (RegexParseException exception)
        {
            mistakes.Add($"this is no regular expression. {exception.Message}", input);
            return null;
        }
    }
}
