using System.Collections.ObjectModel;

namespace ReliabilityFramework.Sdk;

/// <summary>The answer of one analysis, as plain data. What does not apply is null or empty.</summary>
public sealed record AnalysisResult
{
    /// <summary>How far the answer can be trusted. Unless it is converged, <see cref="Warnings"/> say why and what to try.</summary>
    public required AnalysisStatus Status { get; init; }

    /// <summary>The event's probability, with failed evaluations counted as failures.</summary>
    public double? Probability { get; init; }

    /// <summary>The signed reliability index, −Φ⁻¹(probability). The engine derives it if the solver does not.</summary>
    public double? Beta { get; init; }

    /// <summary>A 95 % confidence interval of the probability, or proven bounds.</summary>
    public Interval? Interval { get; init; }

    /// <summary>
    /// The probability with failed evaluations counted as safe, and as failures. After a failed evaluation, the engine accepts
    /// a result as converged only if these are given and agree within 1 %.
    /// </summary>
    public Interval? FailedBounds { get; init; }

    /// <summary>The response's value at each of <see cref="AnalysisOptions.Probabilities"/>. Read one with <see cref="QuantileAt"/>.</summary>
    public IReadOnlyList<QuantileAnswer> Quantiles { get; init; } = [];

    /// <summary>The response's probability at each of <see cref="AnalysisOptions.Levels"/>. Read one with <see cref="AtLevel"/>.</summary>
    public IReadOnlyList<LevelAnswer> Levels { get; init; } = [];

    /// <summary>The most probable point of failure, in the physical variables.</summary>
    public IReadOnlyDictionary<string, double> DesignPoint { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The design point of an event, or of the last quantile asked for, in standard normal space. It is not in result.json.</summary>
    public IReadOnlyList<double>? StandardDesignPoint { get; init; }

    /// <summary>What an <see cref="IModelSource"/> has made. It is not in result.json.</summary>
    public IFittedModel? Model { get; init; }

    /// <summary>Each variable's share of the uncertainty: the squared direction cosines, in the correlated normal variables.</summary>
    public IReadOnlyDictionary<string, double> Importance { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Any further numbers.</summary>
    public IReadOnlyDictionary<string, double> Values { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The one of <see cref="Values"/> that is the answer, where a probability is not.</summary>
    public string? Headline { get; init; }

    /// <summary>What the answer means, such as whether it meets a target, in one sentence. The engine keeps it only if the answer has converged.</summary>
    public string? Conclusion { get; init; }

    /// <summary>Any tables.</summary>
    public IReadOnlyDictionary<string, ResultTable> Tables { get; init; } = ReadOnlyDictionary<string, ResultTable>.Empty;

    /// <summary>What the reader should know before relying on the answer.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the solver did, and why, where it had a choice.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The event as a tree. The engine sets it if the solver does not.</summary>
    public FaultTree? Tree { get; init; }

    /// <summary>The solver's name. The engine sets this and every later property.</summary>
    public string Solver { get; init; } = "";

    /// <summary>The event asked about, as the problem file gives it.</summary>
    public string? Event { get; init; }

    /// <summary>The response asked about, as the problem file gives it.</summary>
    public string? Response { get; init; }

    /// <summary>The number of points at which the chain was evaluated.</summary>
    public long Evaluations { get; init; }

    /// <summary>How many of those gave NaN, an exception or a crashed run.</summary>
    public long FailedEvaluations { get; init; }

    /// <summary>The runs of external codes and costly models on which the answer rests; null if there are none.</summary>
    public RunCounts? ExternalRuns { get; init; }

    /// <summary>The first failed evaluation.</summary>
    public FailedEvaluation? FirstFailedEvaluation { get; init; }

    /// <summary>The runs of external codes that the analysis used, for outputs that work on them. They are not in result.json.</summary>
    public IReadOnlyList<FinishedRun> Runs { get; init; } = [];

    /// <summary>The first points that were evaluated, if an output asked for them. They are not in result.json.</summary>
    public ResultTable? Samples { get; init; }

    /// <summary>The seed of the random numbers.</summary>
    public long Seed { get; init; }

    /// <summary>The time that the analysis took, without start-up.</summary>
    public double Seconds { get; init; }

    /// <summary>The response's value at a probability that was asked for; null if there is no answer to it.</summary>
    /// <param name="probability">One of <see cref="AnalysisOptions.Probabilities"/>.</param>
    public double? QuantileAt(double probability) => Quantiles.FirstOrDefault(answer => answer.Probability == probability)?.Value;

    /// <summary>The answer at a level that was asked for; null if there is none.</summary>
    /// <param name="level">One of <see cref="AnalysisOptions.Levels"/>.</param>
    public LevelAnswer? AtLevel(double level) => Levels.FirstOrDefault(answer => answer.Level == level);
}

/// <summary>How an analysis ended.</summary>
public enum AnalysisStatus
{
    /// <summary>There is no answer.</summary>
    Failed,

    /// <summary>The answer is the best so far, and must not be relied on.</summary>
    NotConverged,

    /// <summary>The solver checked its answer.</summary>
    Converged,
}

/// <summary>A range of values.</summary>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct Interval(double Lower, double Upper);

/// <summary>A point at which the chain gave no value.</summary>
/// <param name="Reason">What went wrong, and in which model.</param>
/// <param name="Point">The variables' values there.</param>
public sealed record FailedEvaluation(string Reason, IReadOnlyDictionary<string, double> Point);
