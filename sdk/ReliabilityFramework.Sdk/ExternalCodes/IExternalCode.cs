namespace ReliabilityFramework.Sdk;

/// <summary>
/// A model that runs another program. The engine gives each run a fresh folder, runs many at once, and adds the inputs
/// <c>timeout</c> and <c>runner</c>. An exception from either method is a failed evaluation, and its message is shown.
/// </summary>
public interface IExternalCode
{
    /// <summary>The outputs that expressions may name. They may depend on the inputs' text, but not on their numbers.</summary>
    IReadOnlyList<string> OutputNames { get; }

    /// <summary>Writes one sample's input files, and names the command that solves them.</summary>
    /// <param name="run">The run, whose folder is empty.</param>
    Command WriteInputs(ExternalRun run);

    /// <summary>Judges a run that has ended, and reads its results. The inputs are again those of that run.</summary>
    /// <param name="run">The run.</param>
    /// <param name="exitCode">The program's exit code. Many codes give 0 after an error, so check what they wrote as well.</param>
    /// <returns>One value for each of <see cref="OutputNames"/>, in that order.</returns>
    IReadOnlyList<double> ReadOutputs(ExternalRun run, int exitCode);
}
