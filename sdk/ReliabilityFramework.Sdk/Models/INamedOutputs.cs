namespace ReliabilityFramework.Sdk;

/// <summary>For a model whose outputs are named by the problem file, beside any that have an <see cref="OutputAttribute"/>.</summary>
public interface INamedOutputs
{
    /// <summary>The outputs' names. They may depend on the inputs' text, but not on their numbers.</summary>
    IReadOnlyList<string> OutputNames { get; }

    /// <summary>An output of the sample that was evaluated last.</summary>
    /// <param name="index">Its position in <see cref="OutputNames"/>.</param>
    double Output(int index);
}
