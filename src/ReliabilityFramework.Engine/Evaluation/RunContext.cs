using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>A nested analysis's result, with the options that it had for these outer values.</summary>
internal sealed record NestedResult(AnalysisResult Result, AnalysisOptions Options);

/// <summary>Solves a nested analysis for some outer values, perhaps from the design point of a like solution.</summary>
internal delegate NestedResult NestedSolver(INestedAnalysis analysis, double[] values, IReadOnlyList<double>? start, RunContext context);

/// <summary>The rough form, or a rival, of the model that an analysis has made.</summary>
/// <param name="Key">The <see cref="INestedAnalysis.ModelKey"/> of that model, which begins with the analysis's name.</param>
/// <param name="Model">What stands in for it.</param>
/// <param name="IsRough">Whether that is its rough form.</param>
internal sealed record StandIn(string Key, IFittedModel Model, bool IsRough)
{
    public string Analysis => Key.Split(' ')[0];
}

/// <summary>What evaluation needs from its surroundings.</summary>
internal sealed record RunContext(int Threads, RunFolders Folders, NestedSolver SolveNested, CancellationToken Cancellation)
    : RunEnvironment(Threads, Folders, Cancellation)
{
    /// <summary>How many evaluated points each analysis keeps.</summary>
    public int SamplesKept { get; init; }

    /// <summary>The results of the analyses that make models, so that each is solved once.</summary>
    public Dictionary<string, AnalysisResult> Fitted { get; init; } = [];

    /// <summary>The runs from which costly models are learnt.</summary>
    public KnownRuns Known { get; init; } = new(store: null, analysis: "");

    /// <summary>The model that takes the place of one of those, while an answer is checked.</summary>
    public StandIn? StandIn { get; init; }

    /// <summary>Is told of each such model that is used, and of its key.</summary>
    public Action<string, IFittedModel>? FittedUsed { get; init; }
}
