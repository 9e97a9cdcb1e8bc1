namespace ReliabilityFramework.Host;

/// <summary>What the user typed after the command.</summary>
internal sealed record Arguments
{
    /// <summary>The command, or for 'runs' the one after it.</summary>
    public required string Verb { get; init; }

    /// <summary>The problem's path, or the name of an extension.</summary>
    public required string? Subject { get; init; }

    /// <summary>The second result, of two that are compared.</summary>
    public string? Other { get; init; }

    public required IReadOnlyList<string> Set { get; init; }

    public required IReadOnlyList<string> PluginFolders { get; init; }

    public required string? ResultsFolder { get; init; }

    public required bool Json { get; init; }

    public required bool Markdown { get; init; }

    public required IReadOnlyList<string> Analyses { get; init; }

    public required string? Solver { get; init; }

    public required long? Seed { get; init; }

    public required int Threads { get; init; }

    public required bool NoCache { get; init; }

    public required bool KeepRuns { get; init; }

    public required string? Sample { get; init; }

    public required IReadOnlyList<string> Formats { get; init; }

    public required bool HasJsonProgress { get; init; }

    /// <summary>For a plugin's command: its own flags that were given, by their names without the dashes.</summary>
    public IReadOnlyDictionary<string, string> Flags { get; init; } = new Dictionary<string, string>();

    /// <summary>The one that was named, or else the one beside the problem.</summary>
    public string ProblemResultsFolder =>
        ResultsFolder ?? Path.Combine((Directory.Exists(Subject) ? Subject : Path.GetDirectoryName(Subject)) ?? "", "results");
}
