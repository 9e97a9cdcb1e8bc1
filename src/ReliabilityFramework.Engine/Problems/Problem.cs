using System.Reflection;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems.Compiling;
using ReliabilityFramework.Engine.Problems.Reading;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>A problem that has been read, bound and checked, with no mistake found. No model has run.</summary>
internal sealed record Problem(
    string Path,
    string? Title,
    Provenance Provenance,
    CompiledProblem Compiled,
    IReadOnlyList<AnalysisPlan> Analyses,
    IReadOnlyList<NamedOutput> Outputs)
{
    private const int LongestTextKept = 200_000;

    public static string EngineVersion { get; } =
        typeof(Problem).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    public string Folder => FolderOf(Path) is { Length: > 0 } folder ? folder : ".";

    /// <summary>Loads a file, or a folder's problem.json.</summary>
    /// <returns>The problem, or null if the diagnostics hold an error.</returns>
    public static Problem? Load(string path, PluginCatalog catalog, ProblemOptions options, Diagnostics diagnostics)
    {
        path = Directory.Exists(path) ? System.IO.Path.Combine(path, "problem.json") : path;
        var importer = options.Defaults.Importers.GetValueOrDefault(System.IO.Path.GetExtension(path).TrimStart('.'));
        return SourceFile.Read(path, Location.CommandLine, diagnostics) is { } file
            && (importer is null ? JsonFileReader.Read(file, diagnostics) : Importing(path, importer)) is { } document
            ? Load(file, document, catalog, options, diagnostics)
            : null;
    }

    /// <summary>Loads a document that stands for a file, beside which its paths start.</summary>
    public static Problem? Load(SourceFile file, JsonItem document, PluginCatalog catalog, ProblemOptions options, Diagnostics diagnostics)
    {
        var path = file.Path;
        var settings = new SettingsReader(catalog, FolderOf(path), options.Defaults.Runner, diagnostics);
        if (new ProblemReader(settings, options, diagnostics).Read(document) is not { } definition)
        {
            return null;
        }

        definition.SolverNamed = SolverNamed;
        var assigned = Assign(ParseAssignments(options.Set, diagnostics), definition, new(new(), diagnostics), diagnostics);
        var compiled = CompiledProblem.Compile(definition, assigned, diagnostics);
        var analyses = definition.Analyses.SelectMany(Plans).ToList();
        var outputs = NamedOutput.Of(definition.Outputs, compiled.Scope);
        var plugins = settings.UsedPlugins.Select(plugin => plugin.Identity).OrderBy(plugin => plugin.Name, StringComparer.Ordinal);
        var text = file.Text.Length <= LongestTextKept ? file.Text : null;
        return diagnostics.HasErrors
            ? null
            : new(path, definition.Title, new(EngineVersion, file.Sha256, [.. plugins], assigned) { ProblemText = text }, compiled, analyses, outputs);

        IEnumerable<AnalysisPlan> Plans(AnalysisDefinition analysis)
        {
            var own = Assign(analysis.Set, definition, compiled.Scope, diagnostics);
            foreach (var (target, _) in analysis.Set.Where(set => assigned.ContainsKey(set.Target.Name) && options.Selects(analysis.Name)))
            {
                diagnostics.Warning(target.Location, $"the analysis '{analysis.Name}' sets '{target.Name}' itself, and that comes before --set.");
            }

            var changed = own.UnionBy(assigned, entry => entry.Key).ToDictionary();
            var problem = own.Count == 0 ? compiled : CompiledProblem.Compile(definition, changed, diagnostics);
            var plans = OnePerTop(analysis, compiled.Scope).Select(one => AnalysisPlan.Create(one, problem, diagnostics)).ToList();
            return options.Selects(analysis.Name) && (analysis.Given.Count == 0 || options.Analyses.Count > 0) ? plans.OfType<AnalysisPlan>() : [];
        }

        ISolver? SolverNamed(string? name) =>
            new Scope(new(), new()).Create(settings.Plain(Contract.Solver, name ?? options.Defaults.Solver))?.Value as ISolver;
    }

    /// <summary>The problem that a file of another format stands for: one event, which imports it.</summary>
    private static JsonMap Importing(string path, string importer)
    {
        var at = new Location(path, 1, 1);
        var files = new JsonList(at, [new JsonText(at, System.IO.Path.GetFileName(path))]);
        var top = new JsonMap(at, [new(Contract.Importer.Key, at, new JsonText(at, importer)), new("files", at, files)]);
        return new(at, [new("events", at, new JsonMap(at, [new("top", at, top)]))]);
    }

    /// <summary>An implied analysis of an import with several top events becomes one for each.</summary>
    private static IEnumerable<AnalysisDefinition> OnePerTop(AnalysisDefinition analysis, Scope scope) =>
        analysis is { IsImplied: true, Subject.Terms: [EventTerm term] } && scope.Problem.NamedBy(term) is { } named
            && scope.Imports.GetValueOrDefault(named) is { Top: null } events
            ? events.Tops.Select(top => analysis with { Name = $"{term.Name}.{top}", Subject = new(top, term.Location, [term with { Part = top }]) })
            : [analysis];

    private static string FolderOf(string path) => System.IO.Path.GetDirectoryName(path) ?? "";

    private static IEnumerable<Assignment> ParseAssignments(IEnumerable<string> texts, Diagnostics diagnostics)
    {
        foreach (var text in texts)
        {
            var location = new Location($"--set {text}");
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                diagnostics.Error(location, "write NAME=VALUE, such as --set limit=6.");
            }
            else if (Parser.Parse(value, isCondition: false, _ => location, diagnostics) is { } expression)
            {
                yield return new(new(name, location), expression);
            }
        }
    }

    /// <summary>The values of assignments, whose expressions are over the names of <paramref name="scope"/>.</summary>
    public static Dictionary<string, double> Assign(IEnumerable<Assignment> assignments, ProblemDefinition problem, Scope scope, Diagnostics diagnostics)
    {
        var settable = problem.Values.Values.Where(value => value.Kind is DefinitionKind.Constant or DefinitionKind.Variable).Select(value => value.Name);
        var values = new Dictionary<string, double>();
        foreach (var ((name, location), expression) in assignments)
        {
            if (!settable.Contains(name))
            {
                diagnostics.Error(
                    location,
                    $"'{name}' is no constant or variable, so it cannot be set. {Wording.Suggestion(name, settable, "constants and variables")}");
            }
            else if (scope.Constant(expression, $"the value for '{name}'") is { } value)
            {
                values[name] = value;
            }
        }

        return values;
    }
}
