namespace ReliabilityFramework.Engine;

/// <summary>A problem has mistakes, so nothing was run. The message has them all, one to a line.</summary>
public sealed class ProblemException : Exception
{
    internal ProblemException(IReadOnlyList<Diagnostic> errors)
        : base(string.Join('\n', errors)) => Diagnostics = errors;

    /// <summary>Each says where it is, what is wrong, and how to mend it.</summary>
    public IReadOnlyList<string> Mistakes => [.. Diagnostics.Select(error => error.ToString())];

    /// <summary>The same mistakes as data.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
