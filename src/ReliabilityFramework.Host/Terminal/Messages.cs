using Microsoft.Extensions.Logging;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>Lines for the user, by how much they matter.</summary>
internal static partial class Messages
{
    [LoggerMessage(LogLevel.Information, "{Text}")]
    public static partial void Note(this ILogger logger, string text);

    [LoggerMessage(LogLevel.Warning, "{Text}")]
    public static partial void Warning(this ILogger logger, string text);

    [LoggerMessage(LogLevel.Error, "{Text}")]
    public static partial void Error(this ILogger logger, string text);
}
