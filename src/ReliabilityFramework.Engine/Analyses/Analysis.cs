using System.Diagnostics;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>One analysis being solved. However its solver ends, there is a result.</summary>
internal sealed class Analysis : Question, IAnalysis
{
    private readonly Evaluator evaluator;
    private readonly Action<AnalysisProgress>? progress;
    private readonly RunContext context;

    /// <summary>The analyses that the solver asked for.</summary>
    private readonly List<AnalysisResult> parts = [];
    private readonly ConvergenceRecord convergence = new();
    private AnalysisResult? estimate;
    private long externalRuns;
    private long partsEvaluations;
    private double? done;

    private Analysis(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress)
        : base(plan, context)
    {
        this.progress = progress;
        this.context = context;
        evaluator = new(plan.Chain, plan.Space, plan.Targets, context with { RunEnded = CountRun });
    }

    public long Evaluations => evaluator.Evaluations + partsEvaluations;

    public CancellationToken Cancellation => context.Cancellation;

    public override double Rounding => evaluator.Externals.Select(step => step.Rounding).DefaultIfEmpty().Max();

    public static AnalysisResult Run(AnalysisPlan plan, RunContext context, Action<AnalysisProgress>? progress = null)
    {
        var clock = Stopwatch.StartNew();
        var analysis = new Analysis(plan, context, progress);
        var answer = analysis.Solve();
        var inner = InnerRuns.Sum(analysis.evaluator.Inner);
        if (analysis.evaluator.Externals.SelectMany(step => step.Doubts).Concat(inner.Doubts)
            .ToList() is [_, ..] defects && answer.Status != AnalysisStatus.Failed)
        {
            answer = answer with { Status = AnalysisStatus.NotConverged, Warnings = [.. defects, .. answer.Warnings] };
        }

        return Verdict.Review(answer with
        {
            Solver = plan.Definition.SolverName,
            Event = plan.Definition.IsEvent ? plan.Definition.Subject?.Text : null,
            Response = plan.Definition.IsEvent || plan.Definition.Subject?.Text is "" ? null : plan.Definition.Subject?.Text,
            Evaluations = analysis.Evaluations,
            FailedEvaluations = analysis.evaluator.FailedEvaluations + analysis.parts.Sum(part => part.FailedEvaluations),
            FirstFailedEvaluation = analysis.evaluator.FirstFailure
                ?? analysis.parts.Select(part => part.FirstFailedEvaluation).FirstOrDefault(first => first is not null),
            Runs = [.. analysis.evaluator.Externals.SelectMany(step => step.Finished)],
            Tables = analysis.convergence.AddTo(answer, analysis.Evaluations),
            Samples = analysis.evaluator.Samples.ToTable(plan.Tree is null ? "response" : "margin") ?? answer.Samples,
            Values = inner.Evaluations > 0 ? answer.Values.UnionBy([new("innerEvaluations", inner.Evaluations)], value => value.Key)
                .ToDictionary() : answer.Values,
            Tree = answer.Tree ?? plan.Tree,
            Seed = plan.Options.Seed,
            Seconds = clock.Elapsed.TotalSeconds,
            Warnings = [.. answer.Warnings.Union(plan.Warnings).Union(analysis.evaluator.Warnings).Union(inner.Warnings)],
        });
    }

    public void Evaluate(int count, Action<IBlock> place, Action<IBlock> read)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        Cancellation.ThrowIfCancellationRequested();
        if (Evaluations + count > Options.MaxEvaluations)
        {
            throw new BudgetSpentException();
        }

        evaluator.Evaluate(count, place, read);
        ShowProgress();
    }

    public AnalysisResult Solve(IQuestion question, ISolver solver)
    {
        Cancellation.ThrowIfCancellationRequested();
        var asked = question as Question ?? throw new ArgumentException("Only the engine can make a question.", nameof(question));
        var plan = asked.Plan with { Solver = solver, Options = asked.Options with { MaxEvaluations = Options.MaxEvaluations - Evaluations } };
        var refusals = new Diagnostics();
        plan.Check(refusals, plan.Definition.Solver ?? throw new InvalidOperationException("The analysis was not checked."));
        if (refusals.HasErrors)
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = [.. refusals.InOrder.Select(refusal => refusal.Message)] };
        }

        var runsBefore = externalRuns;
        var result = Run(plan, context, inner =>
        {
            externalRuns = runsBefore + inner.ExternalRuns;
            progress?.Invoke(new(Plan.Name, Evaluations + inner.Evaluations, externalRuns, question == this ? inner.Estimate : estimate, done));
        });
        parts.Add(new() { Status = result.Status, FailedEvaluations = result.FailedEvaluations, FirstFailedEvaluation = result.FirstFailedEvaluation });
        partsEvaluations += result.Evaluations;
        return result;
    }

    public void Report(AnalysisResult estimate, double? done = null)
    {
        (this.estimate, this.done) = (estimate, done);
        convergence.Add(Evaluations, estimate);
        ShowProgress();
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
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested)
        {
            return CutShort("The analysis was interrupted.");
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
        var result = new AnalysisResult { Status = AnalysisStatus.Converged, Warnings = ["Nothing that this depends on is random, so it was evaluated once."] };
        if (Event is not null)
        {
            var probability = value > 0 ? 0 : 1;
            return result with { Probability = probability, Interval = new(probability, probability) };
        }

        var atProbabilities = (Options.Probabilities ?? []).Select(probability => new[] { probability, value });
        var atLevels = (Options.Levels ?? []).Select(level => new[] { value <= level ? 1 : 0, level });
        return result with
        {
            Values = new Dictionary<string, double> { ["mean"] = value, ["std"] = 0 },
            Tables = new Dictionary<string, ResultTable> { ["cdf"] = new(["probability", "value"], [.. atProbabilities, .. atLevels]) },
        };
    }

    private AnalysisResult CutShort(string reason)
    {
        var known = estimate ?? new() { Status = AnalysisStatus.NotConverged };
        return known with { Status = AnalysisStatus.NotConverged, Warnings = [reason, .. known.Warnings] };
    }

    private void CountRun()
    {
        externalRuns++;
        ShowProgress();
    }

    private void ShowProgress()
    {
        var part = parts.Count == 0 && Options.Samples is { } samples ? (double)Math.Max(Evaluations, externalRuns) / samples : done;
        progress?.Invoke(new(Plan.Name, Evaluations, externalRuns, estimate, part));
    }

    private sealed class BudgetSpentException() : Exception("The budget of evaluations is spent.");
}
