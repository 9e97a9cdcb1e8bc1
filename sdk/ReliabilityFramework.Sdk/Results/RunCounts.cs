namespace ReliabilityFramework.Sdk;

/// <summary>The different runs of external codes and costly models that an analysis has used.</summary>
/// <param name="New">Those that it made.</param>
/// <param name="Stored">Those that it took from the run store.</param>
public sealed record RunCounts(long New, long Stored);
