namespace ReliabilityFramework.Engine;

/// <summary>Where outputs print, such as the summary of a run.</summary>
/// <param name="Writer">It gets the text.</param>
/// <param name="HasColour">Whether it takes the codes for colours.</param>
public sealed record OutputTerminal(TextWriter Writer, bool HasColour = false);
