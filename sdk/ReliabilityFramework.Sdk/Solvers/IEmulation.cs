namespace ReliabilityFramework.Sdk;

/// <summary>Stands in for a costly model. Several threads call it at once.</summary>
/// <param name="inputs">One value for each of <see cref="CostlyModel.Inputs"/>.</param>
/// <param name="outputs">Receives one for each of <see cref="CostlyModel.Outputs"/>; NaN where the model would fail.</param>
public delegate void Emulator(ReadOnlySpan<double> inputs, Span<double> outputs);

/// <summary>
/// An analysis's chain with its costly models replaced by functions of the solver's own. All that is cheap is still computed exactly.
/// A model is named by its position in <see cref="IQuestion.CostlyModels"/>.
/// </summary>
public interface IEmulation
{
    /// <summary>Sets what stands in for a model. Until then, its outputs are NaN.</summary>
    /// <param name="model">The model.</param>
    /// <param name="emulator">The function.</param>
    void Replace(int model, Emulator emulator);

    /// <summary>Evaluates a batch as <see cref="IAnalysis"/> does, but runs no costly model, and counts nothing.</summary>
    /// <param name="count">The number of points.</param>
    /// <param name="place">Writes a block's coordinates.</param>
    /// <param name="read">Reads that block's values.</param>
    void Evaluate(int count, Action<IBlock> place, Action<IBlock> read);

    /// <summary>The values of a model's input, in a block that <see cref="Evaluate"/> gives to be read.</summary>
    /// <param name="block">The block.</param>
    /// <param name="model">The model.</param>
    /// <param name="input">The input's position.</param>
    ReadOnlySpan<double> InputOf(IBlock block, int model, int input);

    /// <summary>Runs one real model, with the inputs that it has at some points. Each point counts as an evaluation.</summary>
    /// <param name="model">The model.</param>
    /// <param name="points">Points of standard normal space.</param>
    void Run(int model, IReadOnlyList<double[]> points);

    /// <summary>
    /// The runs of a model so far, in an order that does not depend on the threads. From its first <see cref="Run"/> on, they include those
    /// that earlier analyses and studies have made of the same model, whatever their distributions and constants were.
    /// </summary>
    /// <param name="model">The model.</param>
    IReadOnlyList<ModelRun> RunsOf(int model);
}

/// <summary>A costly model, as a function of numbers.</summary>
/// <param name="Name">Its name in the problem.</param>
/// <param name="Inputs">Each expression that it is given, unless that is a plain number.</param>
/// <param name="Outputs">The outputs that the question needs.</param>
public sealed record CostlyModel(string Name, IReadOnlyList<ModelInput> Inputs, IReadOnlyList<string> Outputs)
{
    /// <summary>How many runs it can have going at once, where the user has said so.</summary>
    public int? Width { get; init; }
}

/// <summary>One input of a <see cref="CostlyModel"/>.</summary>
/// <param name="Text">Its expression.</param>
/// <param name="IsRandom">Whether it varies in this question. If not, it may still have had other values in earlier runs.</param>
public sealed record ModelInput(string Text, bool IsRandom);

/// <summary>One run of a <see cref="CostlyModel"/>.</summary>
/// <param name="Inputs">Its inputs.</param>
/// <param name="Outputs">Its outputs, which are NaN if it failed.</param>
public sealed record ModelRun(IReadOnlyList<double> Inputs, IReadOnlyList<double> Outputs);
