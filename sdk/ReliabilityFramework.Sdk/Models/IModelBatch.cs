namespace ReliabilityFramework.Sdk;

/// <summary>Many samples of one model, as columns of equal length.</summary>
public interface IModelBatch
{
    /// <summary>The number of samples.</summary>
    int Count { get; }

    /// <summary>Tells that the work has been cancelled. A long call should then throw <see cref="OperationCanceledException"/>.</summary>
    CancellationToken Cancellation => CancellationToken.None;

    /// <summary>The values of a numeric input, constant or not. The column is empty if the input is absent.</summary>
    /// <param name="owner">The model, or an object nested in it, such as its growth law.</param>
    /// <param name="input">The property's name. An item within an item follows in brackets, as in <c>Loads[wing][2]</c>.</param>
    ReadOnlySpan<double> Input(object owner, string input);

    /// <summary>The values of one item of a dictionary of numbers. The column is empty if there is no such item.</summary>
    /// <param name="owner">The model, or an object nested in it.</param>
    /// <param name="input">The property's name.</param>
    /// <param name="key">The item's key.</param>
    ReadOnlySpan<double> Input(object owner, string input, string key) => Input(owner, $"{input}[{key}]");

    /// <summary>The values of one item of a list of numbers. The column is empty if there is no such item.</summary>
    /// <param name="owner">The model, or an object nested in it.</param>
    /// <param name="input">The property's name.</param>
    /// <param name="index">The item's position, from 0.</param>
    ReadOnlySpan<double> Input(object owner, string input, int index) => Input(owner, FormattableString.Invariant($"{input}[{index}]"));

    /// <summary>Where to write an output. The column is empty if nothing needs that output.</summary>
    /// <param name="output">The output's name, in any letter case.</param>
    Span<double> Output(string output);

    /// <summary>Gives a warning for one sample; see <see cref="IModel.Warn"/>.</summary>
    /// <param name="text">The warning.</param>
    void Warn(string text);

    /// <summary>Evaluates the samples one by one.</summary>
    void EvaluateEach();
}
