namespace ReliabilityFramework.Sdk;

/// <summary>One run of an external code, ready to start.</summary>
/// <param name="Run">Its folder, and the files for its standard output and error.</param>
/// <param name="Command">What to start.</param>
/// <param name="Timeout">How long it may take, or null for no limit.</param>
public sealed record Job(ExternalRun Run, Command Command, TimeSpan? Timeout);
