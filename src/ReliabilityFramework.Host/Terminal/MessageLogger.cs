using Microsoft.Extensions.Logging;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>Writes each message as a plain line, at once. The console logger's prefixes would hide file:line:column from editors.</summary>
internal sealed class MessageLogger(TextWriter writer) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var text = formatter(state, exception);
        if (writer is JsonLines lines)
        {
            lines.Message(logLevel switch { >= LogLevel.Error => "error", LogLevel.Warning => "warning", _ => "note" }, text);
        }
        else
        {
            writer.WriteLine(Streams.Printable(text));
        }
    }

    public void Dispose()
    {
    }
}
