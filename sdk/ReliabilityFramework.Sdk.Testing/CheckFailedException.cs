namespace ReliabilityFramework.Sdk.Testing;

/// <summary>An extension breaks a rule of its contract. The message says which, and what was seen.</summary>
public sealed class CheckFailedException : Exception
{
    internal CheckFailedException(string message)
        : base(message)
    {
    }
}
