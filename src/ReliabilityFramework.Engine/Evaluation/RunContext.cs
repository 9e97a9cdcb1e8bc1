using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>A nested analysis's result, with the options that it had for these outer values.</summary>
internal sealed record NestedResult(AnalysisResult Result, AnalysisOptions Options);

/// <summary>Solves a nested analysis for some outer values, perhaps from the design point of a like solution.</summary>
internal delegate NestedResult NestedSolver(INestedAnalysis analysis, double[] values, IReadOnlyList<double>? start, RunContext context);

/// <summary>What evaluation needs from its surroundings.</summary>
internal sealed record RunContext(int Threads, RunFolders Folders, NestedSolver SolveNested, CancellationToken Cancellation)
    : RunEnvironment(Threads, Folders, Cancellation)
{
    /// <summary>How many evaluated points each analysis keeps.</summary>
    public int SamplesKept { get; init; }

    /// <summary>The results of the analyses that make models, so that each is solved once.</summary>
    public Dictionary<string, AnalysisResult> Fitted { get; init; } = [];

    /// <summary>Whether models that are lists of draws give way to their rough forms.</summary>
    public bool IsRough { get; init; }

    /// <summary>Called with the name of each such model that is used.</summary>
    public Action<string>? DrawsUsed { get; init; }
}
