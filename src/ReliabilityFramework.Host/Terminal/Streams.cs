namespace ReliabilityFramework.Host.Terminal;

/// <summary>Standard output for answers, and standard error for progress and messages.</summary>
internal sealed record Streams(TextWriter Out, TextWriter Error)
{
    /// <summary>Users' text must not steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
