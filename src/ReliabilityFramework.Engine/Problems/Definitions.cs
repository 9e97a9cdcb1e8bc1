using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems;

internal enum DefinitionKind
{
    Constant,
    Variable,
    Table,
    Formula,
    Model,
    Logic,
    BasicEvent,
    ImportedEvent,
}

/// <summary>A name that the problem file defines, by an expression or by an object. It has neither if that could not be read.</summary>
internal sealed class Definition(DefinitionKind kind, string name, Location location)
{
    public DefinitionKind Kind { get; } = kind;

    public string Name { get; } = name;

    public Location Location { get; } = location;

    public Expression? Formula { get; init; }

    public ObjectSetting? Settings { get; init; }

    public bool IsEvent => Kind is DefinitionKind.Logic or DefinitionKind.BasicEvent or DefinitionKind.ImportedEvent;

    public string Noun => Kind switch
    {
        DefinitionKind.Constant => "constant",
        DefinitionKind.Variable => "variable",
        DefinitionKind.Table => "table",
        DefinitionKind.Formula or DefinitionKind.Model => "model",
        _ => "event",
    };

    public IEnumerable<Term> Terms => Formula?.Terms ?? Settings?.Expressions.SelectMany(expression => expression.Terms) ?? [];
}

internal enum CorrelationKind
{
    Pearson,
    Spearman,
    Normal,
}

/// <summary>A name as the file uses it, with its place.</summary>
internal sealed record Reference(string Name, Location Location);

internal sealed record CorrelationDefinition(Location Location, Reference First, Reference Second, Expression Value, CorrelationKind Kind);

/// <summary>A new value for a constant, or a fixed one for a variable.</summary>
internal sealed record Assignment(Reference Target, Expression Value);

/// <summary>An analysis. <c>Subject</c> is its event or response; it and <c>Solver</c> are null if they could not be read.</summary>
internal sealed record AnalysisDefinition(
    string Name,
    Expression? Subject,
    bool IsEvent,
    string SolverName,
    ObjectSetting? Solver,
    IReadOnlyList<Assignment> Set)
{
    /// <summary>Whether the file names no analyses, so that this one stands for an event that no other uses.</summary>
    public bool IsImplied { get; init; }
}

/// <summary>A problem file, read and typed. Events have names of their own, so "yield": "stress > yield" is no circle.</summary>
internal sealed class ProblemDefinition
{
    public string? Title { get; set; }

    public OrderedDictionary<string, Definition> Values { get; } = [];

    public OrderedDictionary<string, Definition> Events { get; } = [];

    public List<CorrelationDefinition> Correlations { get; } = [];

    public List<AnalysisDefinition> Analyses { get; } = [];

    public List<ObjectSetting> Outputs { get; } = [];

    /// <summary>The definition that a term names, if any.</summary>
    public Definition? NamedBy(Term term) => term switch
    {
        ValueTerm value => Values.GetValueOrDefault(value.Name),
        TableTerm table => Values.GetValueOrDefault(table.Name),
        EventTerm @event => Events.GetValueOrDefault(@event.Name),
        _ => null,
    };
}
