namespace ReliabilityFramework.Sdk;

/// <summary>Text in the problem file itself, such as a command's argument, with the placeholders of an <see cref="ITemplate"/>.</summary>
public interface ITextTemplate
{
    /// <summary>The text as the user gave it.</summary>
    string Source { get; }

    /// <summary>The text with the current sample's values.</summary>
    /// <exception cref="FormatException">A value does not fit its field.</exception>
    string Render();
}
