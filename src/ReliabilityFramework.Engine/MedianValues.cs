namespace ReliabilityFramework.Engine;

/// <summary>A problem evaluated once, at its variables' medians.</summary>
public sealed class MedianValues
{
    internal MedianValues(IReadOnlyDictionary<string, double> values, IReadOnlyList<string> warnings) => (Values, Warnings) = (values, warnings);

    /// <summary>Each constant, variable and model's output, by its name in expressions. Those that have no value are left out.</summary>
    public IReadOnlyDictionary<string, double> Values { get; }

    /// <summary>What is doubtful in the problem or at this point, such as a formula that is used outside its range.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Each reason for which something has no value, with the names that it affects.</summary>
    public IReadOnlyList<string> Failures { get; internal init; } = [];

    /// <summary>Each damage model's size against time, if that was asked for.</summary>
    public IReadOnlyDictionary<string, ResultTable> Curves { get; internal init; } = new Dictionary<string, ResultTable>();
}
