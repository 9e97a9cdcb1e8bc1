namespace ReliabilityFramework.Sdk;

/// <summary>
/// A step of the chain, from <see cref="InputAttribute">inputs</see> to <see cref="OutputAttribute">outputs</see>.
/// The same inputs must give the same outputs. An exception, or an output that is NaN, is a failed evaluation.
/// </summary>
public interface IModel
{
    /// <summary>
    /// Whether a sample takes so long, about a twentieth of a second or more, that each must count. Solvers then ask for few, and the
    /// results are stored as an external code's are. It may depend only on constant inputs. The user's <c>cost</c> overrides it.
    /// </summary>
    bool IsCostly => false;

    /// <summary>
    /// Whether <see cref="Evaluate(IModelBatch)"/> gets all the points that a solver asks for at once, up to 65,536. Otherwise they are
    /// cut into small blocks for the threads. It suits a model with a high price for each call, or with workers of its own.
    /// </summary>
    bool TakesWholeBatches => false;

    /// <summary>
    /// What an output leaves out of the inputs that the user gave, in words that follow its name, such as "ignores the inspections"; or null.
    /// An analysis that uses the output gets that as a warning, unless it is the response of a <see cref="SolverKind.Application"/>.
    /// </summary>
    /// <param name="output">The output's name.</param>
    string? CaveatOf(string output) => null;

    /// <summary>Sets the outputs from the inputs of one sample.</summary>
    void Evaluate();

    /// <summary>
    /// Evaluates many samples at once, for speed. Every sample's inputs are valid. If this throws, the engine evaluates the
    /// samples one by one to find which of them fail.
    /// </summary>
    /// <param name="batch">The samples, one column for each input and output.</param>
    void Evaluate(IModelBatch batch) => batch.EvaluateEach();

    /// <summary>
    /// Says what is doubtful about the sample whose outputs were just read, such as a formula used outside its range. The engine gives
    /// one warning for each text, with a count, so a text must not depend on the sample.
    /// </summary>
    /// <param name="warn">Takes each text.</param>
    void Warn(Action<string> warn)
    {
    }
}
