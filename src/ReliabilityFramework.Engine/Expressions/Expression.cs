using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Expressions;

/// <summary>
/// A parsed expression, whose names are not yet resolved. Its terms are in postfix order, so that no later step recurses,
/// however long the expression is.
/// </summary>
internal sealed class Expression(string text, Location location, IReadOnlyList<Term> terms)
{
    public string Text { get; } = text;

    public Location Location { get; } = location;

    public IReadOnlyList<Term> Terms { get; } = terms;

    public static Expression Of(double value, Location location) => new(Wording.Number(value), location, [new NumberTerm(location, value)]);
}

internal abstract record Term(Location Location);

internal sealed record NumberTerm(Location Location, double Value) : Term(Location);

/// <summary>A constant, a variable, a model, or a model's output.</summary>
internal sealed record ValueTerm(Location Location, string Name, string? Output) : Term(Location);

/// <summary>An event, or a named part of an imported one.</summary>
internal sealed record EventTerm(Location Location, string Name, string? Part = null) : Term(Location);

/// <summary>A call of a name that is no built-in function, and so should be a table.</summary>
internal sealed record TableTerm(Location Location, string Name, int Count) : Term(Location);

/// <summary>An operation on the <c>Count</c> values before it. A comparison keeps its text, which names it in results.</summary>
internal sealed record OperationTerm(Location Location, Operation Operation, int Count, string? Text = null) : Term(Location);
