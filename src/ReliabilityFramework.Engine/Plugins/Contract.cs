using System.Reflection;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>A role that extensions fill. <c>Key</c> is the key by which an object of the problem file chooses one.</summary>
internal sealed record Contract(string Noun, string Key, params Type[] Interfaces)
{
    public static readonly Contract Distribution = new("distribution", "distribution", typeof(IDistribution));
    public static readonly Contract Model = new("model type", "type", typeof(IModel), typeof(IExternalCode));
    public static readonly Contract Solver = new("solver", "solver", typeof(ISolver));
    public static readonly Contract Importer = new("event type", "type", typeof(IEventImporter));
    public static readonly Contract Output = new("output", "type", typeof(IOutput));
    public static readonly Contract Command = new("command", "type", typeof(IDataCommand));

    /// <summary>The SDK's contracts. Plugins may declare more.</summary>
    public static IReadOnlyList<Contract> BuiltIn { get; } =
    [
        Distribution,
        Model,
        new("growth law", "type", typeof(ICrackGrowthLaw)),
        new("crack geometry", "type", typeof(ICrackGeometry)),
        new("spectrum", "type", typeof(ILoadSpectrum)),
        new("retardation model", "type", typeof(IRetardation)),
        new("fatigue curve", "type", typeof(IFatigueCurve)),
        new("environment", "type", typeof(IEnvironment)),
        new("POD curve", "type", typeof(IDetection)),
        new("random field", "type", typeof(IRandomField)),
        new("runner", "type", typeof(IJobRunner)),
        Importer,
        Solver,
        Output,
        Command,
    ];

    public string Plural => Noun switch
    {
        [.. var stem, not ('a' or 'e' or 'o' or 'u') and var last, 'y'] => stem + last + "ies",
        [.., 's' or 'x'] or [.., 's' or 'c', 'h'] => Noun + "es",
        [.. var stem, 'u', 'm'] => stem + "a",
        _ => Noun + "s",
    };

    /// <summary>The contract of an input's type. A plugin may declare an interface of its own for its parts.</summary>
    public static Contract Of(Type type) =>
        BuiltIn.FirstOrDefault(contract => contract.Interfaces is [var only] && only == type)
            ?? DeclaredBy(type)
            ?? new(type.IsAssignableTo(typeof(IModel)) ? Model.Noun : "type", "type", type);

    /// <summary>The contract that a plugin has marked an interface as, if it has.</summary>
    public static Contract? DeclaredBy(Type type) =>
        type.GetCustomAttribute<ContractAttribute>() is { } declared ? new(declared.Noun, "type", type) : null;

    public bool IsMetBy(Type type) => Interfaces.Any(type.IsAssignableTo);
}
