using ReliabilityFramework.Engine;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Problems.Compiling;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Tests.Fixtures;

/// <summary>Drives the engine without the host, with the plugins loaded once and as the host loads them.</summary>
internal static class InProcess
{
    public const string StandardNormal = "{ 'distribution': 'normal', 'mean': 0, 'std': 1 }";

    public static PluginCatalog Catalog { get; } = new([Places.OurPlugins, Places.CustomerPlugins]);

    public static IReadOnlyList<Extension> OurExtensions =>
        [.. Catalog.Extensions.Where(extension => extension.Plugin.Path.StartsWith(Places.OurPlugins, StringComparison.Ordinal))];

    public static ReliabilityEngine Engine { get; } = new();

    public static ProblemOptions Options => new(new() { Solver = "monte-carlo", Runner = "local", Importers = { ["xml"] = "open-psa" } });

    public static CheckedProblem Load(this Scratch scratch, ProblemOptions? options = null)
    {
        var diagnostics = new Diagnostics();
        return scratch.TryLoad(options, diagnostics) ?? throw new InvalidDataException(string.Join('\n', diagnostics.InOrder));
    }

    /// <summary>Every diagnostic, with paths relative to the folder.</summary>
    public static List<string> Mistakes(this Scratch scratch, ProblemOptions? options = null)
    {
        var diagnostics = new Diagnostics();
        scratch.TryLoad(options, diagnostics);
        var folder = scratch.Folder + Path.DirectorySeparatorChar;
        return [.. diagnostics.InOrder.Select(diagnostic => diagnostic.ToString().Replace(folder, "", StringComparison.Ordinal))];
    }

    public static Dictionary<string, Outcome> Eval(this Scratch scratch) => scratch.WithContext(2, context =>
    {
        var problem = scratch.Load();
        var (workspace, named) = Medians.Evaluate(problem, context);
        using (workspace)
        {
            return named.ToDictionary(entry => entry.Name, entry => workspace.OutcomeAt(entry.Node, 0));
        }
    });

    public static StudyResult Run(this Scratch scratch, int threads = 2) => scratch.WithContext(threads, context => scratch.Load().Run(context));

    public static StudyResult Run(this Scratch scratch, ProblemOptions options) => scratch.WithContext(2, context => scratch.Load(options).Run(context));

    public static StudyResult Run(this CheckedProblem problem, RunContext context, Action<AnalysisProgress>? progress = null) =>
        problem.Solve(plan => FittedModelCheck.Run(plan, context, progress));

    public static T WithContext<T>(this Scratch scratch, int threads, Func<RunContext, T> action)
    {
        using var folders = new RunFolders(scratch["results"], scratch.Folder);
        return action(new(threads, folders, NestedSolving.Solve, TestContext.Current.CancellationToken));
    }

    public static CheckedProblem Load(string json) => InScratch(json, scratch => scratch.Load());

    public static List<string> Mistakes(string json) => InScratch(json, scratch => scratch.Mistakes());

    public static Dictionary<string, Outcome> Eval(string json) => InScratch(json, Eval);

    public static StudyResult Run(string json, int threads = 2) => InScratch(json, scratch => scratch.Run(threads));

    /// <summary>An extension with constant inputs, made as the engine makes it.</summary>
    public static T Create<T>(string json)
    {
        var diagnostics = new Diagnostics();
        var contract = Contract.Of(typeof(T));
        var item = JsonFileReader.Read(new("inline", System.Text.Encoding.UTF8.GetBytes(json.Replace('\'', '"'))), diagnostics) as JsonMap;
        var setting = item is null ? null : new SettingsReader(Catalog, "", "", diagnostics).Extension(new(item, diagnostics), contract, withCommon: false);
        return new Scope(new(new()), diagnostics).Create(setting)?.Value is T value
            ? value
            : throw new InvalidDataException(string.Join('\n', diagnostics.InOrder));
    }

    /// <summary>The result of a problem's only analysis.</summary>
    public static AnalysisResult Solve(string json, int threads = 2) => Assert.Single(Run(json, threads).Analyses).Value;

    /// <summary>Solves an event over the standard normals x, y and z.</summary>
    public static AnalysisResult SolveEvent(string condition, string options, string sections = "") => Solve($$"""
        { 'variables': { 'x': {{StandardNormal}}, 'y': {{StandardNormal}}, 'z': {{StandardNormal}} }, {{sections}}
          'analyses': { 'risk': { 'event': '{{condition}}', {{options}} } } }
        """);

    private static CheckedProblem? TryLoad(this Scratch scratch, ProblemOptions? options, Diagnostics diagnostics)
    {
        options ??= Options;
        var source = ProblemSource.Read(scratch.Folder, text: null, [], options.Defaults, diagnostics);
        return source is null ? null : CheckedProblem.Load(source, Catalog, options, new(scratch.Folder), diagnostics);
    }

    private static T InScratch<T>(string json, Func<Scratch, T> action)
    {
        using var scratch = new Scratch().Problem(json);
        return action(scratch);
    }
}
