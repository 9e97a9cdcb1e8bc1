namespace ReliabilityFramework.Sdk;

/// <summary>The results folder and the terminal.</summary>
public interface IOutputTarget
{
    /// <summary>For text that the user reads at once.</summary>
    TextWriter Terminal { get; }

    /// <summary>Whether <see cref="Terminal"/> is a real one, whose user wants colour.</summary>
    bool HasColour => false;

    /// <summary>Writes a file, whole or not at all.</summary>
    /// <param name="name">Its path within the results folder.</param>
    /// <param name="content">Its bytes.</param>
    void WriteFile(string name, ReadOnlySpan<byte> content);
}
