using System.ComponentModel;

namespace ReliabilityFramework.Sdk;

/// <summary>
/// A solver whose result is a model, such as a surrogate or a posterior. Expressions name that model's outputs as <c>analysis.output</c>.
/// The engine solves the analysis once, and keeps its <see cref="AnalysisResult.Model"/>.
/// </summary>
public interface IModelSource : ICalculation
{
    /// <summary>The constants and variables that the model takes. Each must also be a key in one of the solver's dictionaries.</summary>
    IReadOnlyList<string> Inputs => [];

    /// <summary>Whether the model takes one standard normal value after those, by which it chooses among draws.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    bool IsRandom => false;
}

/// <summary>What an <see cref="IModelSource"/> makes. Several threads use it at once.</summary>
public interface IFittedModel
{
    /// <summary>The outputs' names.</summary>
    IReadOnlyList<string> OutputNames { get; }

    /// <summary>For a list of draws: the same model from a small part of them. A probability that changes with it rests on too few draws.</summary>
    /// <remarks>The engine solves each analysis over such a model a second time, with this one in its place.</remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    IFittedModel? Rough => null;

    /// <summary>
    /// Models that may as well be the true one, such as this one with its error added. The engine solves each analysis over this model
    /// again with each of them, and withholds an answer that they change by half or more.
    /// </summary>
    IReadOnlyList<IFittedModel> Rivals => [];

    /// <summary>One output's value.</summary>
    /// <param name="output">Its position in <see cref="OutputNames"/>.</param>
    /// <param name="inputs">The values of <see cref="IModelSource.Inputs"/>.</param>
    /// <param name="warn">Takes what is doubtful, in words that do not depend on the sample.</param>
    double Evaluate(int output, ReadOnlySpan<double> inputs, Action<string> warn);
}
