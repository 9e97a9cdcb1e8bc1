using System.Diagnostics;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>One analysis being solved. However its solver ends, there is a result.</summary>
internal sealed class Analysis : Question, IAnalysis, IDisposable
{
    private readonly AnalysisEvaluators evaluators;
    private readonly Action<AnalysisProgress>? progress;
    private readonly RunContext context;
    private readonly Analysis? parent;
    private readonly ConvergenceRecord convergence = new();
    private readonly UnmetStates unmetStates = new();
    private AnalysisResult? estimate;
    private long externalRuns;
    private bool hasAskedOthers;
    private double? done;

    private Analysis(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress, Analysis? parent)
        : base(plan, context)
    {
        this.progress = progress;
        this.context = context = context with { Tally = new(context.Tally) };
        this.parent = parent;
        evaluators = new(plan, context with { RunEnded = CountRun });
    }

    public long Evaluations => evaluators.Evaluations;

    public CancellationToken Cancellation => context.Cancellation;

    public IEmulation? Emulation => CostlyModels.Count == 0 ? null : evaluators.Emulate(Spend);

    public override double Rounding => evaluators.Rounding;

    /// <summary>Solves a plan, and ends its lifetime.</summary>
    public static AnalysisResult Run(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress = null, Analysis? parent = null)
    {
        var clock = Stopwatch.StartNew();
        using var analysis = new Analysis(plan, context, progress, parent);
        var answer = analysis.evaluators.Close(AskedValues.Complete(analysis.Solve(), plan));
        answer = analysis.unmetStates.Review(answer);

        // A model that the solver has made may still use the solver, which then lasts as long as the study.
        if (answer.Model is null)
        {
            plan.Lifetime.Dispose();
        }

        var subject = plan.SubjectText;
        return Verdict.Review(answer with
        {
            Solver = plan.Definition.SolverName,
            Event = plan.Definition.IsEvent ? subject : null,
            Response = plan.Definition.IsEvent ? null : subject,
            Tables = analysis.convergence.AddTo(answer, answer.Evaluations),
            Tree = answer.Tree ?? (subject is null ? null : plan.Tree),
            Seed = plan.Options.Seed,
            ExternalRuns = analysis.context.Tally?.Counts,
            Seconds = clock.Elapsed.TotalSeconds,
            Warnings = [.. answer.Warnings.Union(plan.Warnings)],
        });
    }

    public void Evaluate(int count, Action<IBlock> place, Action<IBlock> read) => Evaluate(this, count, place, read);

    public void Evaluate(IQuestion question, int count, Action<IBlock> place, Action<IBlock> read)
    {
        Spend(count);
        evaluators.For(PlanOf(question)).Evaluate(count, place, read);
        unmetStates.Count((Question)question, count);
        ShowProgress();
    }

    public AnalysisResult Solve(IQuestion question, ISolver solver)
    {
        Cancellation.ThrowIfCancellationRequested();
        var asked = PlanOf(question);
        var left = Options.MaxEvaluations - Evaluations;
        asked = asked with { Options = asked.Options with { MaxEvaluations = left, SharesBudget = Options.SharesBudget || !IsAtWork(solver) } };
        var runsBefore = externalRuns;

        // A study's own answer is no probability that could be checked, so each of its repeats is.
        var isChecked = Plan.Declared?.Kind == SolverKind.Study && context.StandIn is null && !asked.Options.IsVerifiedLater;
        var result = isChecked
            ? FittedModelCheck.Run(asked with { Solver = solver }, context, ShowPart, SolveFresh)
            : SolveFresh(asked.Options, context, ShowPart);
        hasAskedOthers = true;
        evaluators.Count(result);
        return result;

        AnalysisResult SolveFresh(AnalysisOptions options, RunContext within, Action<AnalysisProgress>? shown) =>
            SolveWith(asked with { Options = options }, solver, within, shown);

        void ShowPart(AnalysisProgress part)
        {
            externalRuns = runsBefore + part.ExternalRuns;
            progress?.Invoke(new(Plan.Name, Evaluations + part.Evaluations, externalRuns, question == this ? part.Estimate : estimate, done));
        }
    }

    public void Report(AnalysisResult estimate, double? done = null)
    {
        this.estimate = estimate;
        this.done = done;
        convergence.Add(Evaluations, estimate);
        ShowProgress();
    }

    public void Dispose() => evaluators.Dispose();

    private static AnalysisPlan PlanOf(IQuestion question) =>
        (question as Question)?.Plan ?? throw new ArgumentException("Only the engine can make a question.", nameof(question));

    /// <summary>A solver that passes itself on is in the midst of its one question, and means to keep what it knows.</summary>
    private bool IsAtWork(ISolver solver) => solver == Plan.Solver || parent?.IsAtWork(solver) == true;

    private void Spend(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        Cancellation.ThrowIfCancellationRequested();
        if (Evaluations + count > Options.MaxEvaluations)
        {
            throw new BudgetSpentException();
        }
    }

    private AnalysisResult SolveWith(AnalysisPlan asked, ISolver solver, RunContext within, Action<AnalysisProgress>? shown)
    {
        var lifetime = new Lifetime();
        var plan = asked with
        {
            Solver = IsAtWork(solver) ? solver : SolverPatterns.Renew(solver, asked.Problem.Scope.Rebind, lifetime),
            Lifetime = lifetime,
        };
        var refusals = new Diagnostics();
        plan.Check(refusals, plan.Definition.Solver ?? throw new InvalidOperationException("The analysis was not checked."));
        if (refusals.HasErrors)
        {
            lifetime.Dispose();
            return new() { Status = AnalysisStatus.Failed, Warnings = [.. refusals.InOrder.Select(refusal => refusal.Message)] };
        }

        return Run(plan, within, shown, this);
    }

    private AnalysisResult Solve()
    {
        try
        {
            return !Plan.NeedsSolver ? SolveWithoutScatter() : Plan.Solver.Solve(this) ?? throw new InvalidOperationException("It gave no result.");
        }
        catch (BudgetSpentException)
        {
            return CutShort($"The solver needs more than the {Options.MaxEvaluations} evaluations allowed. Raise 'maxEvaluations'.");
        }
        catch (Exception) when (Cancellation.IsCancellationRequested)
        {
            return CutShort(Verdict.Interrupted);
        }
        catch (StudyStoppedException stop)
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = [stop.Message] };
        }
        catch (Exception exception)
        {
            // A solver is a plugin's code, and its fault must not cost the other analyses.
            return new() { Status = AnalysisStatus.Failed, Warnings = [$"The solver failed with {exception.GetType().Name}: {Wording.Reason(exception)}"] };
        }
    }

    /// <summary>With nothing random, one evaluation is the whole answer for every solver.</summary>
    private AnalysisResult SolveWithoutScatter()
    {
        var value = this.Evaluate([[]])[0];
        var reason = Node.WithAncestors(Plan.Targets, _ => true).Exists(node => node is NestedNode)
            ? "Nothing is random outside the analyses that this names, so it was evaluated once. Their errors are not shown here."
            : "Nothing that this depends on is random, so it was evaluated once.";
        var result = new AnalysisResult { Status = AnalysisStatus.Converged, Warnings = [reason] };
        if (Event is not null)
        {
            var probability = value > 0 ? 0 : 1;
            return result with { Probability = probability, Interval = new(probability, probability) };
        }

        List<QuantileAnswer> quantiles = [.. (Options.Probabilities ?? []).Select(probability => new QuantileAnswer(probability, value))];
        List<LevelAnswer> levels = [.. (Options.Levels ?? []).Select(level => new LevelAnswer(level, value <= level ? 1 : 0))];
        List<double[]> rows = [.. quantiles.Select(at => new[] { at.Probability, value }), .. levels.Select(at => new[] { at.Probability, at.Level })];
        return result with
        {
            Quantiles = quantiles,
            Levels = levels,
            Values = new Dictionary<string, double> { ["mean"] = value, ["std"] = 0 },
            Tables = new Dictionary<string, ResultTable> { ["cdf"] = new(["probability", "value"], rows) },
        };
    }

    private AnalysisResult CutShort(string reason)
    {
        var known = estimate ?? new() { Status = AnalysisStatus.NotConverged };
        return known with { Status = AnalysisStatus.NotConverged, Warnings = [reason, .. known.Warnings] };
    }

    /// <summary>The workers of a costly model end their runs on several threads.</summary>
    private void CountRun()
    {
        lock (convergence)
        {
            externalRuns++;
            ShowProgress();
        }
    }

    private void ShowProgress()
    {
        var part = !hasAskedOthers && Options.Samples is { } samples ? (double)Math.Max(Evaluations, externalRuns) / samples : done;
        progress?.Invoke(new(Plan.Name, Evaluations, externalRuns, estimate, part));
    }

    private sealed class BudgetSpentException() : Exception("The budget of evaluations is spent.");
}
