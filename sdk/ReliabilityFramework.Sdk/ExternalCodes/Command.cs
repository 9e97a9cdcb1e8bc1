namespace ReliabilityFramework.Sdk;

/// <summary>A program and its arguments. No shell reads them, so they arrive unchanged.</summary>
/// <param name="Program">A name to look up on the PATH, or a full path.</param>
/// <param name="Arguments">The arguments.</param>
public sealed record Command(string Program, IReadOnlyList<string> Arguments);
