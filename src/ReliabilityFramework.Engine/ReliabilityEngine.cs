using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Outputs;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine;

/// <summary>Opens problems as studies, inside your program. Make one and share it: it may run several studies at once.</summary>
public sealed class ReliabilityEngine
{
    private readonly PluginCatalog catalog;

    /// <summary>Finds the plugins. The installed ones are loaded when they are first used.</summary>
    /// <param name="options">Where they are; beside the program by default.</param>
    public ReliabilityEngine(EngineOptions? options = null)
    {
        options ??= new();
        catalog = new([options.Installation, .. options.PluginFolders], options.Assemblies) { Names = options.Names };
        Catalog = new(catalog);
    }

    /// <summary>What the plugins offer.</summary>
    public ExtensionCatalog Catalog { get; }

    /// <summary>Names each plugin that cannot be used, with its reason.</summary>
    public IReadOnlyList<string> PluginWarnings => [.. Catalog.Diagnostics.Select(fault => fault.ToString())];

    /// <summary>For a program that runs one short study: a second core starts to load the code that it will need. Call it first of all.</summary>
    public static void WarmUp() => Outputs.WarmUp.Start(new EngineOptions().Installation);

    /// <summary>Reads what a run has stored.</summary>
    /// <param name="path">A <c>result.json</c>, or the folder that holds it.</param>
    /// <exception cref="ProblemException">There is no such file, or it is no result.</exception>
    public static StudyResult ReadResult(string path)
    {
        path = Directory.Exists(path) ? Path.Combine(path, "result.json") : path;
        var diagnostics = new Diagnostics();
        var file = SourceFile.Read(path, Location.Options, diagnostics) ?? throw new ProblemException([.. diagnostics.InOrder]);
        try
        {
            return StudyResult.FromJson(file.Text);
        }
        catch (InvalidDataException exception)
        {
            var message = $"this cannot be rendered, because {exception.Message} Name the result.json that a run wrote.";
            throw new ProblemException([new(new(path), Severity.Error, message)]);
        }
    }

    /// <summary>Reads and checks a problem. No model runs. Its mistakes are the study's <see cref="Study.Diagnostics"/>, and no exception.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">What to change in it, and where to write.</param>
    /// <param name="cancellation">Ends the reading with an exception.</param>
    /// <returns>The study. Dispose of it.</returns>
    public Study Open(Problem problem, RunOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        return new(problem, options, catalog, cancellation);
    }

    /// <summary>The run store of a results folder, with no problem. Dispose of it.</summary>
    /// <param name="resultsFolder">The folder.</param>
    public StoredRuns OpenStoredRuns(string resultsFolder) => new(resultsFolder, catalog.Names);

    /// <summary>Gives a result to some outputs, without solving.</summary>
    /// <param name="result">The result.</param>
    /// <param name="folder">Where they write.</param>
    /// <param name="outputs">Their names, such as <c>markdown</c>. With none, the installation's report is written.</param>
    /// <param name="terminal">Where they print.</param>
    /// <exception cref="ProblemException">An output is unknown, or the folder cannot be written.</exception>
    public WrittenFiles Render(StudyResult result, string folder, IReadOnlyList<string>? outputs = null, OutputTerminal? terminal = null) =>
        StudyTurns.InEveryLocale(() =>
        {
            using var resources = new StudyResources();
            var diagnostics = new Diagnostics();
            var chosen = NamedOutput.Plain(outputs is [_, ..] ? outputs : catalog.Defaults.Reports, catalog, resources, diagnostics);
            if (diagnostics.HasErrors)
            {
                throw new ProblemException([.. diagnostics.InOrder.Where(diagnostic => diagnostic.IsError)]);
            }

            ResultsFolder.Probe(folder, catalog.Names.ResultsFolder);
            return new ResultsFolder(folder, terminal, keepEarlier: false).Write(chosen, result);
        });

    /// <summary>Looks for mistakes. No model runs.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">What to change in it.</param>
    /// <returns>What is allowed, but is probably not meant.</returns>
    /// <exception cref="ProblemException">The problem has mistakes.</exception>
    public IReadOnlyList<string> Check(Problem problem, RunOptions? options = null)
    {
        using var study = Open(problem, options);
        return study.HasErrors
            ? throw new ProblemException([.. study.Diagnostics.Where(diagnostic => diagnostic.IsError)])
            : [.. study.Check().Select(diagnostic => diagnostic.ToString())];
    }

    /// <summary>Evaluates every model once, at the variables' medians.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">What to change in it.</param>
    /// <param name="cancellation">Ends the evaluation with an exception.</param>
    /// <exception cref="ProblemException">The problem has mistakes.</exception>
    /// <exception cref="InvalidOperationException">A model gave no value. The message says why.</exception>
    public MedianValues Evaluate(Problem problem, RunOptions? options = null, CancellationToken cancellation = default)
    {
        using var study = Open(problem, options, cancellation);
        var medians = study.Evaluate(withCurves: false, cancellation);
        study.Dispose();
        return medians.Failures is [var failure, ..]
            ? throw new InvalidOperationException($"There is {failure}")
            : new(medians.Values, [.. study.Diagnostics.Select(diagnostic => diagnostic.ToString()), .. medians.Warnings, .. study.Faults]);
    }

    /// <summary>Solves the analyses. Rely on an answer only if its <see cref="AnalysisResult.Status"/> is converged.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">What to change in it, and where to write.</param>
    /// <param name="progress">Is told of each step.</param>
    /// <param name="cancellation">Ends the run with no exception: the result holds what is known so far, as not converged.</param>
    /// <returns>The answers. Each has the problem's own warnings among its warnings, those of outputs that failed, and the study's faults.</returns>
    /// <exception cref="ProblemException">The problem has mistakes, or the results folder cannot be written.</exception>
    public Task<StudyResult> RunAsync(
        Problem problem, RunOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        StudyTurns.OnOwnThread(() =>
        {
            using var study = Open(problem, options, CancellationToken.None);
            study.Progressed += progress is null ? null : progress.Report;
            var (result, written) = study.RunAsync(cancellation).GetAwaiter().GetResult();
            study.Dispose();
            return WithWarnings(result, [.. written.Failures, .. study.Faults]);
        });

    private static StudyResult WithWarnings(StudyResult result, IReadOnlyList<string> warnings) => result with
    {
        Analyses = result.Analyses.ToDictionary(entry => entry.Key, entry => entry.Value with { Warnings = [.. entry.Value.Warnings, .. warnings] }),
    };
}
