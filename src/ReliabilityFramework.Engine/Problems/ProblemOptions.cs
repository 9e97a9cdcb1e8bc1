using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Engine.Problems;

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
