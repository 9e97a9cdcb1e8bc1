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

    /// <summary>Evaluates the samples one by one.</summary>
    void EvaluateEach();
}
