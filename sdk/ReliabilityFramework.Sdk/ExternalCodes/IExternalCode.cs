namespace ReliabilityFramework.Sdk;

/// <summary>
/// A model that runs another program. The engine gives each run a fresh folder, runs many at once, stores each, and adds the inputs
/// that every code has, such as <c>timeout</c>, <c>outcomes</c> and <c>runner</c>. An exception from a method is a failed evaluation,
/// and its message is shown.
/// </summary>
public interface IExternalCode
{
    /// <summary>The outputs that expressions may name. They may depend on the inputs' text, but not on their numbers.</summary>
    IReadOnlyList<string> OutputNames { get; }

    /// <summary>
    /// Names the way in which results are read: change it when that changes, and stored runs are made again. With none, every change
    /// to the plugin, or to a library in its folder, does that.
    /// </summary>
    string? Revision => null;

    /// <summary>
    /// Writes one sample's input files, and names the commands that solve them. Equal inputs must give equal files, with no date or
    /// path of the run in them, for the run store to know a run again.
    /// </summary>
    /// <param name="run">The run, whose folder is empty.</param>
    IReadOnlyList<Command> WriteInputs(ExternalRun run);

    /// <summary>Judges a run that has ended, and reads its results. The inputs are again those of that run.</summary>
    /// <param name="run">The run. Many codes exit with 0 after an error, so check what they wrote.</param>
    /// <returns>One value for each of <see cref="OutputNames"/>, in that order.</returns>
    IReadOnlyList<double> ReadOutputs(ExternalRun run);

    /// <summary>The full paths of the logs in which <c>outcomes</c> and <c>transient</c> are sought. They need not exist.</summary>
    /// <param name="run">A run that has ended, perhaps with a failure.</param>
    IReadOnlyList<string> Logs(ExternalRun run) => [run.StandardOutput, run.StandardError];
}
