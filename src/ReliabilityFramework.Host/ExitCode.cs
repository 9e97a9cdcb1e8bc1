namespace ReliabilityFramework.Host;

/// <summary>Users' scripts depend on these numbers.</summary>
internal enum ExitCode
{
    Success = 0,
    Bug = 1,
    BadInput = 2,
    NoAnswer = 3,
    Interrupted = 130,
}
