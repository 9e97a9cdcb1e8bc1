namespace ReliabilityFramework.Engine.Input;

/// <summary>Collects every mistake, so that the user sees them together. Each is kept once.</summary>
internal sealed class Diagnostics
{
    private readonly HashSet<Diagnostic> found = [];

    /// <summary>Counts repeated reports too, so that a step can tell whether it found anything.</summary>
    public int ErrorsReported { get; private set; }

    /// <summary>The files that have been named and found so far.</summary>
    public HashSet<string> FilesNamed { get; } = [];

    public bool HasErrors => ErrorsReported > 0;

    public IEnumerable<Diagnostic> InOrder => found
        .OrderBy(diagnostic => diagnostic.Location.Path, StringComparer.Ordinal)
        .ThenBy(diagnostic => diagnostic.Location.Line)
        .ThenBy(diagnostic => diagnostic.Location.Column);

    public void Error(Location location, string message)
    {
        ErrorsReported++;
        found.Add(new(location, Severity.Error, message));
    }

    public void Warning(Location location, string message) => found.Add(new(location, Severity.Warning, message));

    public void Note(Location location, string message) => found.Add(new(location, Severity.Note, message));
}
