namespace ReliabilityFramework.Host.Terminal;

/// <summary>Standard output for answers, and standard error for progress and messages.</summary>
internal sealed record Streams(TextWriter Out, TextWriter Error)
{
    /// <summary>Whether standard output is a terminal that takes control codes.</summary>
    public bool IsOutLive { get; init; }

    public bool IsErrorLive { get; init; }

    public bool WantsColour { get; init; }

    /// <summary>Sends whatever plugins print to another writer.</summary>
    public Action<TextWriter>? TakePrinting { get; init; }

    /// <summary>Users' text must not steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
