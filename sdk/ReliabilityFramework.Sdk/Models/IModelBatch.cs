namespace ReliabilityFramework.Sdk;

/// <summary>Many samples of one model, as columns of equal length.</summary>
public interface IModelBatch
{
    /// <summary>The number of samples.</summary>
    int Count { get; }

    /// <summary>The values of a numeric input, constant or not. The column is empty if the input is absent.</summary>
    /// <param name="owner">The model, or an object nested in it, such as its growth law.</param>
    /// <param name="input">The property's name.</param>
    ReadOnlySpan<double> Input(object owner, string input);

    /// <summary>Where to write an output. The column is empty if nothing needs that output.</summary>
    /// <param name="output">The output's name, in any letter case.</param>
    Span<double> Output(string output);

    /// <summary>Gives a warning for one sample; see <see cref="IModel.Warn"/>.</summary>
    /// <param name="text">The warning.</param>
    void Warn(string text);

    /// <summary>Evaluates the samples one by one.</summary>
    void EvaluateEach();
}
