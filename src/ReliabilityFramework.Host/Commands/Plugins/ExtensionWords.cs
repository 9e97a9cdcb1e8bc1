namespace ReliabilityFramework.Host.Commands.Plugins;

/// <summary>The groups and phrases that the list of extensions and the reference page share.</summary>
internal static class ExtensionWords
{
    private static readonly (SolverKind Kind, string Title)[] SolverGroups =
    [
        (SolverKind.Method, "reliability methods"),
        (SolverKind.Study, "studies"),
        (SolverKind.Application, "applications"),
        (SolverKind.Statistics, "statistics of data"),
        (SolverKind.ModelSource, "makers of models"),
    ];

    private static readonly (Questions Question, string Key)[] QuestionKeys =
    [
        (Questions.Event, "an event"),
        (Questions.Response, "a response"),
        (Questions.Quantiles, "probabilities"),
        (Questions.Levels, "levels"),
        (Questions.OwnInputs, "its own inputs alone"),
    ];

    /// <summary>The extensions under their contracts, solvers by their kinds, and last those that only their own plugin's extensions take.</summary>
    public static IEnumerable<(string Title, List<ExtensionDescription> Extensions)> Groups(
        IEnumerable<ExtensionDescription> extensions, IEnumerable<ContractDescription> contracts)
    {
        var sorted = extensions.OrderBy(extension => extension.Name, StringComparer.Ordinal).ToList();
        return contracts.Distinct().SelectMany(contract => ByKind(contract, sorted.FindAll(extension => extension.Contracts.Contains(contract))))
            .Append((Title: "parts of other extensions", Extensions: sorted.FindAll(extension => extension.Contracts.Count == 0)))
            .Where(group => group.Extensions.Count > 0);
    }

    /// <summary>An input's kind, its range, and whether it may be left out.</summary>
    public static string Rules(InputDescription input)
    {
        var ifLeftOut = input switch { { IsRequired: true } => "required", { Default: { } value } => $"default {value}", _ => "" };
        return string.Join("; ", new[] { input.Kind, input.Range, ifLeftOut }.Except([""]));
    }

    public static string Meaning(OutputDescription output) => output.Description + (output.Needs is { } key ? $" (needs {key})" : "");

    /// <summary>What a solver may be asked, after a space; empty if it does not say.</summary>
    public static string Takes(ExtensionDescription extension) => extension.Solver?.Takes is { } takes
        ? $" It takes: {string.Join(", ", QuestionKeys.Where(one => takes.HasFlag(one.Question)).Select(one => one.Key))}."
        : "";

    private static IEnumerable<(string Title, List<ExtensionDescription> Extensions)> ByKind(ContractDescription contract, List<ExtensionDescription> all) =>
    [
        .. SolverGroups.Select(group => ($"{contract.Plural}, {group.Title}", all.FindAll(extension => extension.Solver?.Kind == group.Kind))),
        (contract.Plural, all.FindAll(extension => extension.Solver is null)),
    ];
}
