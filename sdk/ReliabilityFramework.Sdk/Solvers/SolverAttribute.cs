namespace ReliabilityFramework.Sdk;

/// <summary>
/// Declares what an <see cref="ISolver"/> is, and what it may be asked. The engine refuses any other event or response, and warns of one
/// that the solver would ignore. A solver without this attribute is given every question.
/// </summary>
/// <param name="kind">Its group in the list of solvers.</param>
/// <param name="takes">The questions that it takes.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class SolverAttribute(SolverKind kind, Questions takes) : Attribute
{
    /// <summary>Its group in the list of solvers.</summary>
    public SolverKind Kind { get; } = kind;

    /// <summary>The questions that it takes.</summary>
    public Questions Takes { get; } = takes;
}

/// <summary>What a solver is for.</summary>
public enum SolverKind
{
    /// <summary>A reliability method: it finds the probability of an event, or the distribution of a response.</summary>
    Method,

    /// <summary>It repeats or combines other analyses, or explores a model. It may pass its question on to another solver.</summary>
    Study,

    /// <summary>It answers one engineering question, such as the risk of a fleet.</summary>
    Application,

    /// <summary>It works on data from tests or service.</summary>
    Statistics,

    /// <summary>Its result is a model: see <see cref="IModelSource"/>.</summary>
    ModelSource,
}

/// <summary>What an analysis can ask.</summary>
[Flags]
public enum Questions
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>An <c>event</c>.</summary>
    Event = 1,

    /// <summary>A <c>response</c>.</summary>
    Response = 2,

    /// <summary>The option <c>probabilities</c>, which is answered in <see cref="AnalysisResult.Quantiles"/>.</summary>
    Quantiles = 4,

    /// <summary>The option <c>levels</c>, which is answered in <see cref="AnalysisResult.Levels"/>.</summary>
    Levels = 8,

    /// <summary>Neither an event nor a response: the solver can work from its own inputs.</summary>
    OwnInputs = 16,

    /// <summary>A response, with its quantiles and levels.</summary>
    Distribution = Response | Quantiles | Levels,
}
