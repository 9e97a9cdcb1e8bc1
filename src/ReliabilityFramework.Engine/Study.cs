using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Outputs;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Resources;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine;

/// <summary>
/// A problem that has been opened by <see cref="ReliabilityEngine.Open"/>. It owns its extensions and what they share, until it is disposed
/// of. It does one thing at a time, and may be run again and again. To see a change in the problem, open another.
/// </summary>
public sealed class Study : IDisposable
{
    private readonly PluginCatalog catalog;
    private readonly RunOptions options;
    private readonly StudyResources resources;
    private readonly StudyTurns turns;
    private readonly CheckedProblem? problem;
    private readonly Lock telling = new();

    internal Study(Problem given, RunOptions options, PluginCatalog catalog, CancellationToken cancellation)
    {
        this.catalog = catalog;
        this.options = options;
        Path = given.Path is null ? ProblemSource.NoFile : ProblemSource.FileOf(given.Path);
        resources = new(System.IO.Path.GetDirectoryName(Path) is [_, ..] folder ? folder : ".");
        StoredRuns = options.ResultsFolder is null ? null : new(options.ResultsFolder, catalog.Names);
        turns = new(resources);
        resources.Jobs.Waiting = reason => Tell(Waiting, nameof(Waiting), handler => handler(reason));
        WarmUp.Rehearse(catalog);
        var diagnostics = new Diagnostics();
        try
        {
            problem = turns.Take(_ => Load(given, diagnostics), cancellation);
        }
        catch
        {
            Dispose();
            throw;
        }

        Diagnostics = [.. diagnostics.InOrder];
    }

    /// <summary>An analysis of this name begins. Handlers of all events are called one at a time, on the engine's threads.</summary>
    public event Action<string>? AnalysisStarted;

    /// <summary>An analysis has made a step. That may happen thousands of times in a second.</summary>
    public event Action<AnalysisProgress>? Progressed;

    /// <summary>An analysis of this name has ended. The run's result may add warnings, from holding it against the other analyses.</summary>
    public event Action<string, AnalysisResult>? AnalysisFinished;

    /// <summary>The runs of an external code are held up, by a licence or a cluster's queue. The text says why, for the user.</summary>
    public event Action<string>? Waiting;

    /// <summary>
    /// Whether a cancellation leaves the jobs on a cluster to go on, for a later run to pick up. By default it ends them. Any thread may
    /// set this, at any time before it cancels.
    /// </summary>
    public bool LeavesClusterJobs
    {
        get => resources.Jobs.LeavesJobs;
        set => resources.Jobs.LeavesJobs = value;
    }

    /// <summary>The problem's file, as messages name it.</summary>
    public string Path { get; }

    /// <summary>The problem's mistakes, and what is doubtful in it, in the order of their places.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Whether it has mistakes. It can then not be described, evaluated or run.</summary>
    public bool HasErrors => problem is null;

    /// <summary>The run store; null if there is no results folder.</summary>
    public StoredRuns? StoredRuns { get; }

    /// <summary>What went wrong beside the answers: a handler, or an extension's disposal, has thrown. It is complete after <see cref="Dispose"/>.</summary>
    public IReadOnlyList<string> Faults => resources.Faults;

    private CheckedProblem Checked => problem ?? throw new ProblemException([.. Diagnostics.Where(diagnostic => diagnostic.IsError)]);

    /// <summary>The <see cref="Diagnostics"/>, and then a warning for each thing that no analysis uses.</summary>
    public IReadOnlyList<Diagnostic> Check() => problem is null ? Diagnostics : [.. Diagnostics, .. Usage.Warnings(problem.Definition)];

    /// <summary>The outline, the variables, and the analyses with their trees. No model runs.</summary>
    /// <exception cref="ProblemException">The problem has mistakes.</exception>
    public StudyDescription Describe() => turns.Take(Description, CancellationToken.None);

    /// <summary>
    /// Evaluates every model once, at the variables' medians. This is how a wrapper is tried out, so a run that has failed is made again,
    /// and with <see cref="RunOptions.KeepRuns"/> every run is.
    /// </summary>
    /// <param name="withCurves">Whether to find each damage model's size against time too.</param>
    /// <param name="cancellation">Ends the evaluation with an exception.</param>
    /// <exception cref="ProblemException">The problem has mistakes.</exception>
    /// <exception cref="StudyStoppedException">An external code cannot be run at all.</exception>
    public MedianValues Evaluate(bool withCurves = false, CancellationToken cancellation = default) => turns.Take(
        ended =>
        {
            using var storage = OpenStorage(options with { RetryFailed = true, UseStore = options.UseStore && !options.KeepRuns }, ended);
            return Medians.Values(Checked, storage.Context, withCurves);
        },
        cancellation);

    /// <summary>Solves the analyses in order, on a thread of its own, and writes the outputs if there is a results folder.</summary>
    /// <param name="cancellation">Ends the run with no exception: the result holds what is known so far, as not converged.</param>
    /// <exception cref="ProblemException">The problem has mistakes or no analysis, or the results folder cannot be written.</exception>
    public Task<StudyRun> RunAsync(CancellationToken cancellation = default) => turns.TakeInBackground(Run, cancellation);

    /// <summary>Disposes of the extensions and of what they share. A run that is going on is cancelled, and that happens when it has ended.</summary>
    public void Dispose()
    {
        turns.Dispose();
        StoredRuns?.Dispose();
    }

    private StudyRun Run(CancellationToken cancellation)
    {
        RefuseWhatCannotRun();
        using var lifetime = new Lifetime();
        var outputs = options.ResultsFolder is null ? [] : NamedOutput.Of(Checked.Definition.Outputs, Checked.Compiled.Scope, lifetime);

        using var storage = OpenStorage(options, cancellation);
        var context = storage.Context with { SamplesKept = outputs.Select(output => output.Output.SamplesWanted).DefaultIfEmpty().Max() };
        var result = Checked.Solve(plan => Solve(plan, context with { Known = KnownTo(plan, context, outputs) }));
        result = result with { Outline = Outline.Of(Checked, result, context, outputs.Any(output => output.Output.WantsCurves)) };

        var isIncomplete = cancellation.IsCancellationRequested || result.Analyses.Values.Any(answer => answer.Status == AnalysisStatus.Failed);
        return new(result, new ResultsFolder(options.ResultsFolder ?? "", options.Terminal, keepEarlier: isIncomplete).Write(outputs, result));
    }

    /// <summary>Without a store, the analyses of one run still share what they learn.</summary>
    private KnownRuns KnownTo(AnalysisPlan plan, RunContext context, IEnumerable<NamedOutput> outputs)
    {
        if (outputs.Any(output => output.Output.WantsRunsOf(plan.Name)))
        {
            return new(store: null, plan.Name);
        }

        var set = plan.Problem.Assigned.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => $"{entry.Key}={entry.Value:R}");
        string[] question = [Checked.Provenance.ProblemSha256, plan.Name, plan.Definition.SolverName, $"{plan.Options.Seed}", .. set];
        return context.Store is null ? context.Known : new(context.Store, RunKeys.Hash(question));
    }

    private CheckedProblem? Load(Problem given, Diagnostics diagnostics)
    {
        var changes = new ProblemOptions(catalog.Defaults)
        {
            Set = [.. options.Set.Select(entry => $"{entry.Key}={entry.Value:R}"), .. options.Assignments],
            Analyses = options.Analyses,
            Solver = options.Solver,
            Seed = options.Seed,
        };
        var source = ProblemSource.Read(given.Path, given.Text, given.Entries, catalog.Defaults, diagnostics);
        return source is null ? null : CheckedProblem.Load(source, catalog, changes, resources, diagnostics);
    }

    private RunStorage OpenStorage(RunOptions chosen, CancellationToken cancellation) => new(chosen, resources.ProblemFolder, catalog.Names, cancellation);

    private StudyDescription Description(CancellationToken cancellation)
    {
        using var storage = OpenStorage(new(), cancellation);
        var analyses = Checked.Analyses.Select(
            plan => new AnalysisDescription(plan.Name, plan.Definition.SolverName, plan.SubjectText, plan.Tree, plan.Space.Axes));
        var outline = Outline.Of(Checked, result: null, storage.Context, withCurves: false);
        return new(Checked.Title, outline, [.. Outline.Variables(Checked, storage.Context)], [.. analyses]);
    }

    private void RefuseWhatCannotRun()
    {
        if (Checked.Analyses.Count == 0)
        {
            var message = $"there is nothing to solve. Add 'events' or 'analyses', or use {catalog.Names.Evaluate} for the models' values.";
            throw new ProblemException([new(new(Path, 1, 1), Severity.Error, message)]);
        }

        if (options.ResultsFolder is { } folder)
        {
            ResultsFolder.Probe(folder, catalog.Names.ResultsFolder);
        }
    }

    /// <summary>An answer carries what is doubtful in its problem, so that a report shows it too.</summary>
    private AnalysisResult Solve(AnalysisPlan plan, RunContext context)
    {
        Tell(AnalysisStarted, nameof(AnalysisStarted), handler => handler(plan.Name));
        var answer = FittedModelCheck.Run(plan, context, step => Tell(Progressed, "progress", handler => handler(step)));
        string[] reuse = answer.ExternalRuns is { Stored: > 0 } runs ? [$"{runs.Stored:N0} runs came from the store, and {runs.New:N0} were new."] : [];
        answer = answer with
        {
            Warnings = [.. answer.Warnings, .. Remarks(Severity.Warning)],
            Notes = [.. reuse, .. answer.Notes, .. Remarks(Severity.Note)],
        };
        Tell(AnalysisFinished, nameof(AnalysisFinished), handler => handler(plan.Name, answer));
        return answer;
    }

    private IEnumerable<string> Remarks(Severity severity) =>
        Diagnostics.Where(diagnostic => diagnostic.Severity == severity).Select(diagnostic => diagnostic.ToString());

    private void Tell<THandler>(THandler? handlers, string what, Action<THandler> call)
        where THandler : Delegate
    {
        foreach (var handler in Delegate.EnumerateInvocationList(handlers))
        {
            try
            {
                lock (telling)
                {
                    call(handler);
                }
            }
            catch (Exception exception)
            {
                // The fault is the handler's own, and must cost no result.
                resources.AddFault($"The program's {what} handler failed, which affects no result. {exception.GetType().Name}: {Wording.Reason(exception)}");
            }
        }
    }
}
