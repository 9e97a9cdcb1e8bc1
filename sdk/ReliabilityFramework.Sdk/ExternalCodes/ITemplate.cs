namespace ReliabilityFramework.Sdk;

/// <summary>
/// A text file, or a folder tree of files, with placeholders: <c>{{ expression }}</c> or <c>{{ expression : format }}</c>. Declare an input of this type,
/// and the engine reads the file, checks its placeholders and chains the models that they name.
/// </summary>
public interface ITemplate
{
    /// <summary>Writes the file or the tree with the current sample's values.</summary>
    /// <param name="path">Where to write.</param>
    /// <exception cref="FormatException">A value does not fit its field.</exception>
    void WriteTo(string path);
}
