using System.Collections.ObjectModel;

namespace ReliabilityFramework.Sdk;

/// <summary>The part of a problem that its analyses use, as plain data for reports.</summary>
/// <param name="Chain">The variables, the models, and the events and responses that name them, each after what it uses.</param>
/// <param name="Curves">Each damage model's size against time, at the variables' medians.</param>
public sealed record ProblemOutline(IReadOnlyList<ChainLink> Chain, IReadOnlyDictionary<string, ResultTable> Curves);

/// <summary>One name of a problem.</summary>
/// <param name="Name">The name.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Detail">Its distribution, its type or its formula.</param>
/// <param name="Uses">The variables and models that it names.</param>
public sealed record ChainLink(string Name, LinkKind Kind, string Detail, IReadOnlyList<string> Uses)
{
    /// <summary>A variable's unit.</summary>
    public string? Unit { get; init; }

    /// <summary>A variable's <c>mean</c>, <c>std</c>, <c>1 %</c> and <c>99 %</c>, as far as they exist and are known.</summary>
    public IReadOnlyDictionary<string, double> Statistics { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>A variable's density or, if it is discrete, the probability of each value.</summary>
    public ResultTable? Density { get; init; }
}

/// <summary>A kind of <see cref="ChainLink"/>.</summary>
public enum LinkKind
{
    /// <summary>A random input.</summary>
    Variable,

    /// <summary>A formula, a plugin's model or an external code.</summary>
    Model,

    /// <summary>An event or a response.</summary>
    Question,
}
