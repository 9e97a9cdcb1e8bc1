namespace ReliabilityFramework.Engine;

/// <summary>A role that extensions fill.</summary>
/// <param name="Noun">What one of them is called, such as "growth law".</param>
/// <param name="Plural">What several are called.</param>
public sealed record ContractDescription(string Noun, string Plural);

/// <summary>One key of an extension.</summary>
/// <param name="Path">The key, after those of the objects that hold it.</param>
/// <param name="Description">What it means.</param>
/// <param name="Kind">What it takes, in words, such as "list of number".</param>
/// <param name="Range">Its limits in words; empty if it has none.</param>
/// <param name="IsRequired">Whether it must be given.</param>
/// <param name="Default">Its value if it is left out, as a problem file would give it; null if there is none to show.</param>
public sealed record InputDescription(IReadOnlyList<string> Path, string Description, string Kind, string Range, bool IsRequired, string? Default)
{
    /// <summary>The words that it, or each of its items, may be; none if it is no choice.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];
}

/// <summary>One output of a model.</summary>
/// <param name="Name">Its name in expressions.</param>
/// <param name="Description">What it means.</param>
/// <param name="Needs">The key of an input without which it does not exist, or null.</param>
public sealed record OutputDescription(string Name, string Description, string? Needs);

/// <summary>A class that a plugin offers to problem files.</summary>
/// <param name="Name">What a problem file calls it.</param>
/// <param name="Description">What it is.</param>
/// <param name="Plugin">The plugin that holds it.</param>
/// <param name="Type">The class.</param>
public sealed record ExtensionDescription(string Name, string Description, PluginIdentity Plugin, Type Type)
{
    /// <summary>The roles that it fills; none if only other extensions of its plugin take it.</summary>
    public IReadOnlyList<ContractDescription> Contracts { get; init; } = [];

    /// <summary>For a solver that declares them: its kind, and the questions that it takes.</summary>
    public SolverAttribute? Solver { get; init; }

    /// <summary>Its own inputs, each followed by those of the plain objects that it holds.</summary>
    public IReadOnlyList<InputDescription> Inputs { get; init; } = [];

    /// <summary>The inputs that the engine adds to it, such as a solver's <c>seed</c>.</summary>
    public IReadOnlyList<InputDescription> CommonInputs { get; init; } = [];

    /// <summary>The things that all have those inputs, such as "analysis" or "damage model"; null if there are none.</summary>
    public string? CommonTo { get; init; }

    /// <summary>A model's outputs, but for those that a problem names itself.</summary>
    public IReadOnlyList<OutputDescription> Outputs { get; init; } = [];

    /// <summary>What its author must mend before it can be used.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];
}
