namespace ReliabilityFramework.Engine.Input;

/// <summary>Ends the parsing of a text that cannot be read further. The parser's entry point turns it into a diagnostic.</summary>
internal sealed class SyntaxException(int offset, string message) : Exception(message)
{
    public int Offset { get; } = offset;
}
