namespace ReliabilityFramework.Sdk;

/// <summary>
/// Marks a property that a problem file sets. A <c>required</c> property must be given; any other keeps its initial value.
/// </summary>
/// <remarks>
/// The property may be a <see cref="double"/>, <see cref="int"/> or <see cref="long"/>, which users give as any expression;
/// a <see cref="bool"/>, <see cref="string"/> or enum; an <see cref="ITextTemplate"/>; for a solver, an <see cref="IFormula"/>;
/// a <see cref="FileInfo"/> or <see cref="ITemplate"/>, given as a path;
/// a contract, such as <see cref="ICrackGrowthLaw"/>; a class with inputs of its own; or an <see cref="IReadOnlyList{T}"/>
/// or string-keyed <see cref="IReadOnlyDictionary{TKey, TValue}"/> of any of these. Users may give a list of doubles as a column of a file.
/// A constant outside the stated range is a mistake in the file, and a random value outside it is a failed evaluation.
/// </remarks>
/// <param name="description">What the input means, with its unit if it has a fixed one.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class InputAttribute(string description) : Attribute
{
    /// <summary>What the input means.</summary>
    public string Description { get; } = description;

    /// <summary>The key in the problem file, where it is not the property's name. Keys match in any letter case.</summary>
    public string? Name { get; set; }

    /// <summary>The least value allowed.</summary>
    public double Minimum { get; set; } = double.NaN;

    /// <summary>The greatest value allowed.</summary>
    public double Maximum { get; set; } = double.NaN;

    /// <summary>Values must be greater than this.</summary>
    public double Above { get; set; } = double.NaN;

    /// <summary>Values must be less than this.</summary>
    public double Below { get; set; } = double.NaN;
}
