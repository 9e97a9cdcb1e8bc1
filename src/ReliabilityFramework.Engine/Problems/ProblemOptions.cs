namespace ReliabilityFramework.Engine.Problems;

/// <summary>The extensions that a problem gets where it names none. The host chooses them, because the engine names no plugin.</summary>
internal sealed class Defaults
{
    public string Solver { get; set; } = "";

    public string Runner { get; set; } = "";

    public List<string> Outputs { get; } = [];

    /// <summary>The outputs that are made again from a stored result.</summary>
    public List<string> Reports { get; } = [];

    /// <summary>The solver behind 'relia fit', and the families that it tries.</summary>
    public string Fitter { get; set; } = "";

    public List<string> Families { get; } = [];

    /// <summary>For each ending of a file name, such as xml, the event type that reads such a file in place of a problem.</summary>
    public Dictionary<string, string> Importers { get; } = new(StringComparer.OrdinalIgnoreCase);
}

/// <summary>What the user changes without editing the problem file.</summary>
internal sealed record ProblemOptions(Defaults Defaults)
{
    /// <summary>Each NAME=VALUE.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>The analyses to run; all if empty.</summary>
    public IReadOnlyList<string> Analyses { get; init; } = [];

    public string? Solver { get; init; }

    public long? Seed { get; init; }

    public bool Selects(string analysis) => Analyses.Count == 0 || Analyses.Contains(analysis);
}
