using System.Reflection;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Problems.Compiling;
using ReliabilityFramework.Engine.Problems.Reading;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>A problem that has been read, bound and checked, with no mistake found. No model has run.</summary>
internal sealed record CheckedProblem(
    string Path,
    string? Title,
    Provenance Provenance,
    CompiledProblem Compiled,
    IReadOnlyList<AnalysisPlan> Analyses)
{
    private const int LongestTextKept = 200_000;

    public static string EngineVersion { get; } =
        typeof(CheckedProblem).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    public ProblemDefinition Definition => Compiled.Scope.Problem;

    /// <returns>The problem, or null if the diagnostics hold an error.</returns>
    public static CheckedProblem? Load(ProblemSource source, PluginCatalog catalog, ProblemOptions options, StudyResources resources, Diagnostics diagnostics)
    {
        var (file, document) = source;
        var path = file.Path;
        var settings = new SettingsReader(catalog, System.IO.Path.GetDirectoryName(path) ?? "", options.Defaults.Runner, diagnostics);
        if (new ProblemReader(settings, catalog, options, resources, diagnostics).Read(document) is not { } definition)
        {
            return null;
        }

        definition.SolverNamed = SolverNamed;
        var changes = Assignments.Parse(options.Set, catalog.Names, diagnostics);
        var assigned = Assignments.Values(changes, definition, new(new(resources), diagnostics), diagnostics);
        var compiled = CompiledProblem.Compile(definition, assigned, diagnostics);
        var analyses = definition.Analyses.SelectMany(Plans).ToList();
        if (!diagnostics.HasErrors)
        {
            UnitSlips.Warn(definition, diagnostics);
            StalePriors.Warn(definition, diagnostics);
        }

        // Each run makes its own outputs. These only show their mistakes.
        definition.Outputs.ForEach(output => compiled.Scope.Create(output)?.Dispose());
        var plugins = settings.UsedPlugins.Select(plugin => plugin.Identity).OrderBy(plugin => plugin.Name, StringComparer.Ordinal);
        var text = file.Text.Length <= LongestTextKept ? file.Text : null;
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var provenance = new Provenance(EngineVersion, file.Sha256, [.. plugins], assigned)
        {
            ProblemText = text,
            Files = HashesOf(diagnostics.FilesNamed.Except([System.IO.Path.GetFullPath(path)]), resources),
        };
        return new(path, definition.Title, provenance, compiled, analyses);

        IEnumerable<AnalysisPlan> Plans(AnalysisDefinition analysis)
        {
            var own = Assignments.Values(analysis.Set, definition, compiled.Scope, diagnostics);
            foreach (var (target, _) in analysis.Set.Where(set => assigned.ContainsKey(set.Target.Name) && options.Selects(analysis.Name)))
            {
                diagnostics.Warning(target.Location, $"the analysis '{analysis.Name}' sets '{target.Name}' itself, and that comes before {catalog.Names.Set}.");
            }

            var changed = own.UnionBy(assigned, entry => entry.Key).ToDictionary();
            var problem = own.Count == 0 ? compiled : CompiledProblem.Compile(definition, changed, diagnostics);
            var plans = OnePerTop(analysis, compiled.Scope).Select(one => AnalysisPlan.Create(one, problem, diagnostics)).ToList();
            return options.Selects(analysis.Name) && (analysis.Given.Count == 0 || options.Analyses.Count > 0) ? plans.OfType<AnalysisPlan>() : [];
        }

        Instance? SolverNamed(string? name) => new Scope(new(resources), new()).Create(settings.Plain(Contract.Solver, name ?? options.Defaults.Solver));
    }

    /// <summary>Solves the analyses in the file's order, and holds their answers against each other.</summary>
    public StudyResult Solve(Func<AnalysisPlan, AnalysisResult> solve)
    {
        var answers = Analyses.ToDictionary(plan => plan.Name, solve);
        Contradictions.Mark(Analyses, answers);
        return new(Title, Provenance, answers);
    }

    /// <summary>Each file by its path from the problem's folder, so that a copy of the study has the same record.</summary>
    private static SortedDictionary<string, string> HashesOf(IEnumerable<string> files, StudyResources resources) => new(
        files.ToDictionary(file => System.IO.Path.GetRelativePath(resources.ProblemFolder, file).Replace('\\', '/'), resources.NoteContent),
        StringComparer.Ordinal);

    /// <summary>Where the file names no analyses, and imports a tree with several top events, each of those gets an analysis.</summary>
    private static IEnumerable<AnalysisDefinition> OnePerTop(AnalysisDefinition analysis, Scope scope) =>
        analysis is { IsImplied: true, Subject.Terms: [EventTerm term] } && scope.Problem.NamedBy(term) is { } named
            && scope.Imports.GetValueOrDefault(named) is { Top: null } events
            ? events.Tops.Select(top => analysis with { Name = $"{term.Name}.{top}", Subject = new(top, term.Location, [term with { Part = top }]) })
            : [analysis];
}
