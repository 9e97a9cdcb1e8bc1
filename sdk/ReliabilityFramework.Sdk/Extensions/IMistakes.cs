namespace ReliabilityFramework.Sdk;

/// <summary>Collects what is wrong with a problem. The engine adds the file, line and column.</summary>
public interface IMistakes
{
    /// <summary>Reports one mistake.</summary>
    /// <param name="message">What is wrong, and how to mend it.</param>
    /// <param name="input">The property name of the input at fault, or null for the object as a whole.</param>
    void Add(string message, string? input = null);
}
