using Microsoft.Extensions.Logging;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>Lines for the user, by how much they matter.</summary>
internal static partial class Messages
{
    public static void Show(this ILogger logger, IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            Action<string> show = diagnostic.Severity switch { Severity.Error => logger.Error, Severity.Warning => logger.Warning, _ => logger.Note };
            show(diagnostic.ToString());
        }
    }

    [LoggerMessage(LogLevel.Information, "{Text}")]
    public static partial void Note(this ILogger logger, string text);

    [LoggerMessage(LogLevel.Warning, "{Text}")]
    public static partial void Warning(this ILogger logger, string text);

    [LoggerMessage(LogLevel.Error, "{Text}")]
    public static partial void Error(this ILogger logger, string text);
}
