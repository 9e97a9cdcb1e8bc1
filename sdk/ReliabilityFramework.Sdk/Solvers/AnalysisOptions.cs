using System.ComponentModel;

namespace ReliabilityFramework.Sdk;

/// <summary>The options that mean the same for every solver. A solver's own options are its inputs.</summary>
public sealed record AnalysisOptions
{
    /// <summary>Chooses the random numbers. The same seed gives the same answer on any number of threads.</summary>
    [Input("Seed of the random numbers", Minimum = 0)]
    public long Seed { get; init; } = 1;

    /// <summary>A fixed number of samples.</summary>
    [Input("A fixed number of samples", Minimum = 1)]
    public long? Samples { get; init; }

    /// <summary>The coefficient of variation of the estimate at which sampling has converged.</summary>
    [Input("Coefficient of variation of the estimate at which sampling has converged", Above = 0, Below = 1)]
    public double? TargetCov { get; init; }

    /// <summary>The most points that may be evaluated.</summary>
    [Input("The most points that may be evaluated", Minimum = 1)]
    public long? MaxEvaluations { get; init; }

    /// <summary>For a response: values at which P(response ≤ value) is wanted.</summary>
    [Input("Values of the response at which its cumulative probability is wanted")]
    public IReadOnlyList<double>? Levels { get; init; }

    /// <summary>For a response: cumulative probabilities at which its value is wanted.</summary>
    [Input("Cumulative probabilities at which the response's value is wanted", Above = 0, Below = 1)]
    public IReadOnlyList<double>? Probabilities { get; init; }

    /// <summary>The <see cref="AnalysisResult.StandardDesignPoint"/> of a like question, from which a search may start.</summary>
    /// <remarks>This and the next three are hints from one solver to another. A solver may ignore them.</remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<double>? Start { get; init; }

    /// <summary>Whether this is one of many steps of an outer analysis, which wants no sensitivities or other findings.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsInner { get; init; }

    /// <summary>Whether another solver has asked this question, and may need the rest of <see cref="MaxEvaluations"/> for further ones.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool SharesBudget { get; init; }

    /// <summary>
    /// Whether this is a trial, whose caller verifies the final answer itself. The search for a quantile may then leave out its checks,
    /// and the warnings from evaluating the question are dropped.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsVerifiedLater { get; init; }
}
