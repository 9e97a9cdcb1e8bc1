namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>How an analysis is put to use.</summary>
internal enum Use
{
    Alone,
    Sweep,
    Target,
    OptimiseRia,
    OptimiseSora,
    OptimisePma,
    Nested,
    OuterLoop,
    Tree,
    TreeLeaves,
}

/// <summary>A kind of variable. A problem has one kind and, as its partner, a second one or none.</summary>
internal enum Kind
{
    None,
    Normal,
    Lognormal,
    Correlated,
    Discrete,
    RareState,
    Mixture,
    Truncated,
    Conditional,
    Fixed,
}

internal enum Cost
{
    Cheap,
    Costly,
}

internal enum Question
{
    Event,
    Level,
    Quantile,
}

/// <summary>Solvers of one family promise the same accuracy.</summary>
internal enum Family
{
    Automatic,
    PlainSampler,
    SteeredSampler,
    DesignPoint,
    Surrogate,
    Integration,
}

internal sealed record Method(string Name, Family Family)
{
    public static IReadOnlyList<Method> All { get; } =
    [
        .. Of(Family.Automatic, "auto"),
        .. Of(Family.PlainSampler, "monte-carlo", "latin-hypercube", "quasi-monte-carlo"),
        .. Of(Family.SteeredSampler, "importance-sampling", "adaptive-importance-sampling", "hybrid", "directional", "subset"),
        .. Of(Family.DesignPoint, "mv", "amv", "amv+", "form", "sorm", "fpi", "system-form"),
        .. Of(Family.Surrogate, "response-surface", "active-learning"),
        .. Of(Family.Integration, "integration"),
    ];

    public bool Samples => Family is Family.Automatic or Family.PlainSampler or Family.SteeredSampler;

    private static IEnumerable<Method> Of(Family family, params string[] names) => names.Select(name => new Method(name, family));
}

/// <summary>One value of each feature.</summary>
internal sealed record Features(Use Use, Method Method, Cost Cost, Kind Kind, Kind Partner, Question Question)
{
    /// <summary>Every combination, also those that cannot exist.</summary>
    public static IEnumerable<Features> All =>
        from use in Enum.GetValues<Use>()
        from method in Method.All
        from cost in Enum.GetValues<Cost>()
        from kind in Enum.GetValues<Kind>()
        where kind != Kind.None
        from partner in Enum.GetValues<Kind>()
        from question in Enum.GetValues<Question>()
        select new Features(use, method, cost, kind, partner, question);

    public string[] Values =>
        [$"study={Use}", $"solver={Method.Name}", $"cost={Cost}", $"kind={Kind}", $"partner={Partner}", $"question={Question}"];

    /// <summary>Why no problem has these features, or null if one has. A solver's refusal is no such reason.</summary>
    public string? Obstacle
    {
        get
        {
            if (Kind == Partner)
            {
                return "A partner is of another kind";
            }

            if (Question != Question.Event && Method.Name == "system-form")
            {
                return "system-form takes only an event";
            }

            var takesResponse = Use is Use.Alone or Use.Sweep or Use.Nested or Use.OuterLoop;
            return Question == Question.Event || takesResponse ? null : "Targets, constraints and trees are about events";
        }
    }

    public bool Has(Kind kind) => Kind == kind || Partner == kind;

    public override string ToString() => string.Join(' ', Values);
}
