namespace ReliabilityFramework.Engine;

/// <summary>A problem has mistakes, so nothing was run. The message has them all, one to a line.</summary>
public sealed class ProblemException : Exception
{
    internal ProblemException(IReadOnlyList<string> mistakes)
        : base(string.Join('\n', mistakes)) => Mistakes = mistakes;

    /// <summary>Each says where it is, what is wrong, and how to mend it.</summary>
    public IReadOnlyList<string> Mistakes { get; }
}
