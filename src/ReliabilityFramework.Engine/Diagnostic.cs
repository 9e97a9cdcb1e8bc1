using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum Severity
{
    /// <summary>It tells of a choice that was made.</summary>
    Note,

    /// <summary>What it names is allowed, but is probably not meant.</summary>
    Warning,

    /// <summary>A mistake. Nothing can run until it is mended.</summary>
    Error,
}

/// <summary>A message about a place in a problem, in a file that it names, or in a plugin. Lines and columns count from 1.</summary>
public sealed record Diagnostic
{
    internal Diagnostic(Location location, Severity severity, string message)
    {
        Location = location;
        Severity = severity;
        Message = message;
    }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; }

    /// <summary>What is wrong, and how to mend it.</summary>
    public string Message { get; }

    /// <summary>The file; or for an entry made in code, its keys, as in <c>variables.load.mean</c>. It is null for an option.</summary>
    public string? File => Location == Location.Options ? null : Location.Path;

    /// <summary>The line on which the place starts; null if it has no position.</summary>
    public int? Line => Position(Location.Line);

    /// <summary>The column of its first character, in UTF-16 units. In a sheet it is the number of the cell.</summary>
    public int? Column => Position(Location.Column);

    /// <summary>The line on which it ends.</summary>
    public int? EndLine => Position(Location.EndLine);

    /// <summary>The column after its last character. It equals <see cref="Column"/> where only the start is known.</summary>
    public int? EndColumn => Position(Location.EndColumn);

    internal Location Location { get; }

    internal bool IsError => Severity == Severity.Error;

    /// <summary>The message as a compiler would print it: <c>file:line:column: error: message</c>.</summary>
    public override string ToString() => $"{Location}: {Severity.ToString().ToLowerInvariant()}: {Message}";

    private int? Position(int value) => Location.Line == 0 ? null : value;
}
