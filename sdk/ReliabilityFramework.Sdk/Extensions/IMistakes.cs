namespace ReliabilityFramework.Sdk;

/// <summary>Collects what is wrong with a problem. The engine adds the file, line and column.</summary>
public interface IMistakes
{
    /// <summary>Reports one mistake.</summary>
    /// <param name="message">What is wrong, and how to mend it.</param>
    /// <param name="input">
    /// The property name of the input at fault, or null for the object as a whole. <c>Name[key]</c> is one item of a dictionary, or of a list from 0.
    /// </param>
    void Add(string message, string? input = null);

    /// <summary>Reports one mistake in a file that the extension reads itself.</summary>
    /// <param name="message">What is wrong, and how to mend it.</param>
    /// <param name="file">The file.</param>
    /// <param name="line">The line, from 1.</param>
    /// <param name="column">The column, from 1.</param>
    void AddAt(string message, FileInfo file, int line, int column) => Add($"{file}:{line}:{column}: {message}");

    /// <summary>Reports what is allowed, but is probably not meant. It is shown when the problem is checked, and not for each sample.</summary>
    /// <param name="message">What is doubtful, and what to do if it is a mistake.</param>
    /// <param name="input">The property name of the input in question, or null for the object as a whole.</param>
    void Warn(string message, string? input = null);

    /// <summary>Tells the user what will happen, where that is worth knowing beforehand and nothing is wrong.</summary>
    /// <param name="message">What to say.</param>
    void Note(string message)
    {
    }
}
