namespace ReliabilityFramework.Sdk;

/// <summary>The answers to one problem file.</summary>
/// <param name="Title">The problem's title.</param>
/// <param name="Provenance">What produced the answers.</param>
/// <param name="Analyses">Each analysis by name, in the file's order.</param>
public sealed record StudyResult(string? Title, Provenance Provenance, IReadOnlyDictionary<string, AnalysisResult> Analyses)
{
    /// <summary>What a report says of the problem itself.</summary>
    public ProblemOutline Outline { get; init; } = new([], new Dictionary<string, ResultTable>());

    /// <summary>Reads the text of a <c>result.json</c>.</summary>
    /// <param name="json">The text.</param>
    /// <exception cref="InvalidDataException">It is no result, or is of a later format.</exception>
    public static StudyResult FromJson(string json) => ResultReader.Read(json);

    /// <summary>The result as the text of <c>result.json</c>.</summary>
    public string ToJson() => ResultJson.Write(this);
}

/// <summary>What is needed to repeat a study.</summary>
/// <param name="Version">The engine's version.</param>
/// <param name="ProblemSha256">The hash of the problem file.</param>
/// <param name="Plugins">The plugins that the problem uses.</param>
/// <param name="Set">The constants and variables that the command line set.</param>
public sealed record Provenance(
    string Version,
    string ProblemSha256,
    IReadOnlyList<PluginIdentity> Plugins,
    IReadOnlyDictionary<string, double> Set)
{
    /// <summary>The problem file's text, unless it is very long.</summary>
    public string? ProblemText { get; init; }

    /// <summary>The SHA-256 of each other file that the problem reads, by its path from the problem's folder.</summary>
    public IReadOnlyDictionary<string, string> Files { get; init; } = new Dictionary<string, string>();
}

/// <summary>One build of a plugin.</summary>
/// <param name="Name">The plugin's name.</param>
/// <param name="Version">Its version.</param>
/// <param name="Sha256">The hash of its assembly.</param>
public sealed record PluginIdentity(string Name, string Version, string Sha256);
