using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>
/// All evaluation of one analysis: of its own question, and of those that its solver makes from it. An optimiser makes thousands, so only
/// the latest keeps its models, and the others leave their counts and warnings in the account.
/// </summary>
internal sealed class AnalysisEvaluators(AnalysisPlan plan, RunContext context) : IDisposable
{
    private readonly Evaluator own = new(plan.Chain, plan.Space, plan.Targets, context);
    private readonly EvaluationAccount account = new();
    private (AnalysisPlan Plan, Evaluator Evaluator)? other;
    private readonly HashSet<string> caveats = [];
    private Emulation? emulation;
    private int others;

    public long Evaluations =>
        own.Evaluations + account.Evaluations + (other?.Evaluator.Evaluations ?? 0) + (emulation?.Real.Sum(real => real.Evaluations) ?? 0);

    public double Rounding => own.Externals.Concat(other?.Evaluator.Externals ?? []).Select(step => step.Rounding).DefaultIfEmpty().Max();

    /// <param name="spend">Is called before so many real evaluations.</param>
    public Emulation Emulate(Action<int> spend) => emulation ??= new(plan, context, spend);

    public Evaluator For(AnalysisPlan question)
    {
        if (ReferenceEquals(question, plan))
        {
            return own;
        }

        if (other is var (known, evaluator) && ReferenceEquals(known, question))
        {
            return evaluator;
        }

        RetireOther();
        var fresh = new Evaluator(question.Chain, question.Space, question.Targets, others++ == 0 ? context : context with { SamplesKept = 0 });
        other = (question, fresh);
        return fresh;
    }

    /// <summary>Counts the evaluations of an analysis that the solver asked for. It is for the solver to pass on its warnings.</summary>
    public void Count(AnalysisResult part) => account.AddCounts(part.Evaluations, part.FailedEvaluations, part.FirstFailedEvaluation);

    /// <summary>Adds what the evaluations have shown to the solver's answer. Nothing is evaluated after that.</summary>
    public AnalysisResult Close(AnalysisResult answer)
    {
        var samples = SamplesOf(plan, own) ?? (other is var (question, evaluator) ? SamplesOf(question, evaluator) : null);
        List<FinishedRun> runs = [.. (emulation?.Real ?? []).Append(own).SelectMany(real => real.Externals).SelectMany(step => step.Finished)];
        RetireOther();
        RetireEmulation();
        account.AddCounts(own);
        account.AddWarnings(own);
        NoteCaveats(plan, own);

        var doubts = answer.Status == AnalysisStatus.Failed ? [] : account.Doubts.Concat(LostDependence.Doubts(plan)).ToList();
        var nested = account.NestedEvaluations;
        return answer with
        {
            Status = doubts.Count > 0 ? AnalysisStatus.NotConverged : answer.Status,
            Evaluations = account.Evaluations,
            FailedEvaluations = account.FailedEvaluations,
            FirstFailedEvaluation = own.FirstFailure ?? account.FirstFailure,
            Runs = runs,
            Samples = samples ?? answer.Samples,
            Values = nested > 0 ? answer.Values.UnionBy([new("innerEvaluations", nested)], value => value.Key).ToDictionary() : answer.Values,
            Warnings = [.. doubts.Union(answer.Warnings).Union(account.Warnings).Union(caveats.Order(StringComparer.Ordinal))],
        };
    }

    public void Dispose()
    {
        other?.Evaluator.Dispose();
        emulation?.Dispose();
        own.Dispose();
    }

    private static ResultTable? SamplesOf(AnalysisPlan question, Evaluator evaluator) =>
        evaluator.Samples.ToTable(question.Tree is null ? "response" : "margin");

    /// <summary>What the models say of the outputs that were used. An application follows the model of its response, and not that output alone.</summary>
    private void NoteCaveats(AnalysisPlan question, Evaluator evaluator)
    {
        var followed = plan.Declared?.Kind == SolverKind.Application ? question.Targets[^1] : null;
        var outputs = evaluator.Evaluations > 0 ? question.Chain.Nodes.OfType<OutputNode>() : [];
        caveats.UnionWith(
            from output in outputs
            where output != followed && output.Caveat is not null
            select $"'{output.Model.Name}.{output.Name}' {output.Caveat}.");
    }

    private void RetireEmulation()
    {
        if (emulation is null)
        {
            return;
        }

        foreach (var real in emulation.Real)
        {
            account.AddCounts(real);
            account.AddWarnings(real);
        }

        account.AddWarningsOfUncounted(emulation.Emulated);
        NoteCaveats(plan, emulation.Emulated);
        emulation.Dispose();
        emulation = null;
    }

    private void RetireOther()
    {
        if (other is not var (question, evaluator))
        {
            return;
        }

        account.AddCounts(evaluator);
        if (!question.Options.IsVerifiedLater)
        {
            account.AddWarnings(evaluator);
            NoteCaveats(question, evaluator);
        }

        evaluator.Dispose();
        other = null;
    }
}
