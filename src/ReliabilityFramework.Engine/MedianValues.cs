namespace ReliabilityFramework.Engine;

/// <summary>A problem evaluated once, at its variables' medians.</summary>
public sealed class MedianValues
{
    internal MedianValues(IReadOnlyDictionary<string, double> values, IReadOnlyList<string> warnings) => (Values, Warnings) = (values, warnings);

    /// <summary>Each constant, variable and model's output, by its name in expressions.</summary>
    public IReadOnlyDictionary<string, double> Values { get; }

    /// <summary>What is doubtful in the problem or at this point, such as a formula that is used outside its range.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
