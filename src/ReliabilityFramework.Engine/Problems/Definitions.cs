using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Resources;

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
    Analysis,
}

/// <summary>A name that the problem file defines, by an expression or by an object. It has neither if that could not be read.</summary>
internal sealed class Definition(DefinitionKind kind, string name, Location location)
{
    public DefinitionKind Kind { get; } = kind;

    public string Name { get; } = name;

    public Location Location { get; } = location;

    public Expression? Formula { get; init; }

    public ObjectSetting? Settings { get; init; }

    /// <summary>For an analysis, which expressions may name.</summary>
    public AnalysisDefinition? Analysis { get; init; }

    public bool IsEvent => Kind is DefinitionKind.Logic or DefinitionKind.BasicEvent or DefinitionKind.ImportedEvent;

    public string Noun => Kind switch
    {
        DefinitionKind.Constant => "constant",
        DefinitionKind.Variable => "variable",
        DefinitionKind.Table => "table",
        DefinitionKind.Formula or DefinitionKind.Model => "model",
        DefinitionKind.Analysis => "analysis",
        _ => "event",
    };

    public IEnumerable<Term> Terms => Formula?.Terms ?? Analysis?.Terms ?? Settings?.Expressions.SelectMany(expression => expression.Terms) ?? [];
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

    /// <summary>The outer values that it is solved for. With any, it is run only where an expression names it.</summary>
    public IReadOnlyList<Reference> Given { get; init; } = [];

    public bool MakesModel => Solver?.Declaration.Type.IsAssignableTo(typeof(IModelSource)) == true;

    /// <summary>What its solver takes; null if the solver does not say.</summary>
    public Questions? Takes => Solver?.Declaration.Solver?.Takes;

    /// <summary>All that it names. The model that it makes may take inputs, whose names are keys of its options.</summary>
    public IEnumerable<Term> Terms =>
    [
        .. Set.Select(set => set.Value).Prepend(Subject).Concat(Solver?.Expressions ?? []).Concat(Solver?.Formulas ?? []).SelectMany(one => one?.Terms ?? []),
        .. Given.Select(given => new ValueTerm(given.Location, given.Name, null)),
        .. from map in (MakesModel ? Solver?.Parts : null)?.OfType<MapSetting>()
            ?? [] from name in map.Items.Keys select new ValueTerm(map.Location, name, null),
    ];
}

/// <summary>A problem file, read and typed. Events have names of their own, so "yield": "stress > yield" is no circle.</summary>
internal sealed class ProblemDefinition(StudyResources resources)
{
    /// <summary>What the extensions that are made from it hold and share.</summary>
    public StudyResources Resources => resources;

    public string? Title { get; set; }

    public OrderedDictionary<string, Definition> Values { get; } = [];

    public OrderedDictionary<string, Definition> Events { get; } = [];

    public List<CorrelationDefinition> Correlations { get; } = [];

    public List<AnalysisDefinition> Analyses { get; } = [];

    /// <summary>The analyses again, for expressions that name their results.</summary>
    public OrderedDictionary<string, Definition> Nested { get; } = [];

    /// <summary>Makes an installed solver, or for no name the default one.</summary>
    public Func<string?, Instance?> SolverNamed { get; set; } = _ => null;

    public List<ObjectSetting> Outputs { get; } = [];

    /// <summary>The definition that a term names, if any.</summary>
    public Definition? NamedBy(Term term) => term switch
    {
        ValueTerm { Output: not null } value when Values.GetValueOrDefault(value.Name)?.Kind != DefinitionKind.Model && Nested.ContainsKey(value.Name) =>
            Nested[value.Name],
        ValueTerm value => Values.GetValueOrDefault(value.Name),
        TableTerm table => Values.GetValueOrDefault(table.Name),
        EventTerm @event => Events.GetValueOrDefault(@event.Name),
        _ => null,
    };
}
