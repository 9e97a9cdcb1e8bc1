namespace ReliabilityFramework.Sdk;

/// <summary>One run of an external code, ready to start.</summary>
/// <param name="Run">Its folder, and the files to which its commands append their standard output and error.</param>
/// <param name="Commands">What to start, one after another, until one ends with an exit code that it does not accept.</param>
/// <param name="Timeout">How long all of them may take, or null for no limit.</param>
/// <param name="Key">Equal for jobs that give the same result, also after a restart of the host; null if no earlier job may stand in.</param>
public sealed record Job(ExternalRun Run, IReadOnlyList<Command> Commands, TimeSpan? Timeout, string? Key);
