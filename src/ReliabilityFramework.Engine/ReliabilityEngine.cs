using System.Globalization;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Engine;

/// <summary>Checks, evaluates and solves problems inside your program. Make one and share it: it may run several problems at once.</summary>
public sealed class ReliabilityEngine
{
    private readonly PluginCatalog catalog;

    /// <summary>Finds the plugins. The installed ones are loaded when they are first used.</summary>
    /// <param name="options">Where they are; beside the program by default.</param>
    public ReliabilityEngine(EngineOptions? options = null)
    {
        options ??= new();
        catalog = new([options.Installation, .. options.PluginFolders], options.Assemblies);
    }

    /// <summary>Names each plugin that cannot be used, with its reason.</summary>
    public IReadOnlyList<string> PluginWarnings => [.. catalog.Faults.Select(fault => fault.ToString())];

    /// <summary>Looks for mistakes. No model runs.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">What to change in it.</param>
    /// <returns>What is allowed, but is probably not meant.</returns>
    /// <exception cref="ProblemException">The problem has mistakes.</exception>
    public IReadOnlyList<string> Check(Problem problem, RunOptions? options = null) => InEveryLocale(() =>
    {
        var (loaded, warnings) = Load(problem, options ?? new());
        return warnings.Concat(Usage.Warnings(loaded)).ToList();
    });

    /// <summary>Evaluates every model once, at the variables' medians.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">What to change in it.</param>
    /// <param name="cancellation">Ends the evaluation with an exception.</param>
    /// <exception cref="ProblemException">The problem has mistakes.</exception>
    /// <exception cref="InvalidOperationException">A model gave no value. The message says why.</exception>
    public MedianValues Evaluate(Problem problem, RunOptions? options = null, CancellationToken cancellation = default) =>
        InEveryLocale(() =>
        {
            options ??= new();
            var (loaded, warnings) = Load(problem, options);
            using var place = new Workplace(options.ResultsFolder, loaded.Folder) { RetriesFailed = true };
            var snapshot = Study.EvaluateAtMedians(loaded, place.Context(options.Threads, cancellation));
            return snapshot.Failures.FirstOrDefault() is { } failure
                ? throw new InvalidOperationException($"There is {failure}")
                : new MedianValues(snapshot.Values.ToDictionary(entry => entry.Name, entry => entry.Outcome.Value), [.. warnings, .. snapshot.Warnings]);
        });

    /// <summary>Solves the analyses. Rely on an answer only if its <see cref="AnalysisResult.Status"/> is converged.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">What to change in it, and where to write.</param>
    /// <param name="progress">Is told of each step.</param>
    /// <param name="cancellation">Ends the run with no exception: the result holds what is known so far, as not converged.</param>
    /// <returns>The answers. Each has the problem's own warnings among its warnings, and those of outputs that failed.</returns>
    /// <exception cref="ProblemException">The problem has mistakes, or the results folder cannot be written.</exception>
    public Task<StudyResult> RunAsync(
        Problem problem, RunOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        return Task.Factory.StartNew(
            () => InEveryLocale(() => Run(problem, options, progress, cancellation)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    /// <summary>Plugins print and read numbers, and the program's own culture must not change how. The workers inherit it.</summary>
    private static T InEveryLocale<T>(Func<T> work)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static StudyResult WithWarnings(StudyResult result, IReadOnlyList<string> warnings) => result with
    {
        Analyses = result.Analyses.ToDictionary(entry => entry.Key, entry => entry.Value with { Warnings = [.. entry.Value.Warnings, .. warnings] }),
    };

    private StudyResult Run(Problem problem, RunOptions options, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        var (loaded, warnings) = Load(problem, options);
        if (loaded.Analyses.Count == 0)
        {
            throw new ProblemException([$"{loaded.Path}: error: there is nothing to solve. Add an event or an analysis."]);
        }

        if (options.ResultsFolder is { } wanted && ResultsFolder.Probe(wanted) is { } reason)
        {
            throw new ProblemException([$"{wanted}: error: cannot write to this results folder: {reason} Choose another."]);
        }

        using var place = new Workplace(options.ResultsFolder, loaded.Folder);
        var result = Study.Report(loaded, place.Context(options.Threads, cancellation), progress is null ? null : progress.Report);
        result = WithWarnings(result, warnings);
        if (options.ResultsFolder is not { } folder)
        {
            return result;
        }

        var target = new ResultsFolder(folder, TextWriter.Null, keepEarlier: Study.IsIncomplete(result, cancellation));
        return WithWarnings(result, target.Write(loaded.Outputs, result));
    }

    private (CheckedProblem Problem, List<string> Warnings) Load(Problem problem, RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        var changes = new ProblemOptions(catalog.Defaults)
        {
            Set = [.. options.Set.Select(entry => $"{entry.Key}={entry.Value:R}")],
            Analyses = options.Analyses,
            Solver = options.Solver,
            Seed = options.Seed,
        };
        var diagnostics = new Diagnostics();
        var loaded = ProblemSource.Read(problem.Path, problem.Entries, catalog.Defaults, diagnostics) is { } source
            ? CheckedProblem.Load(source, catalog, changes, diagnostics)
            : null;
        var messages = diagnostics.InOrder.ToLookup(diagnostic => diagnostic.IsError, diagnostic => diagnostic.ToString());
        return (loaded ?? throw new ProblemException([.. messages[true]]), [.. messages[false]]);
    }
}
