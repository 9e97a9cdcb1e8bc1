using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Limits;

/// <summary>The checks that solvers share. Each names a solver that can do what is refused.</summary>
internal static class Refusals
{
    /// <summary>For a method that follows the gradient of one smooth function.</summary>
    public static void RequireSmooth(this IQuestion question, string solver, IMistakes mistakes)
    {
        if (question.Event?.Nodes.Count(node => node is LimitState or BasicEvent) is > 1 and var leaves)
        {
            mistakes.Add($"'{solver}' solves a single limit state, and this event joins {leaves}. Use 'system-form', 'auto' or 'subset'.");
        }

        question.RequireContinuous(solver, mistakes);
    }

    /// <summary>Each discrete variable must be one whose values can be solved for one by one.</summary>
    public static void RequireContinuous(this IQuestion question, string solver, IMistakes mistakes, bool takesCorrelated = true)
    {
        const double LargestRemainder = 0.01;
        var discrete = question.Space.Axes.Index().Where(axis => axis.Item.IsDiscrete).ToList();
        var strata = new Strata(question.Space, discrete.Count > 0 ? StateSplit.All : StateSplit.None, takesCorrelated);
        foreach (var (_, axis) in discrete.Where(axis => !strata.Splits(axis.Index)))
        {
            var kind = axis.IsConditional ? "conditional" : axis.IsCorrelated ? "correlated" : "has too many values";
            mistakes.Add($"'{solver}' needs a smooth response, and the variable '{axis.Name}' is discrete and {kind}. Use 'auto' or 'subset'.");
        }

        var most = StateSum.MostStrata(StateSplit.All, question.Cost == EvaluationCost.External);
        if (strata.List(most).Skip(most).Sum(remainder => remainder.Probability) > LargestRemainder)
        {
            mistakes.Add($"'{solver}' solves for each combination of discrete values, and there are more than {most}. Use 'auto' or 'subset'.");
        }

        question.RequireNoSampling(solver, mistakes);
    }

    public static void RequireAtMost(this IQuestion question, int variables, string solver, IMistakes mistakes)
    {
        if (question.Space.Axes.Count > variables)
        {
            mistakes.Add($"'{solver}' handles at most {variables} random inputs, and this analysis has {question.Space.Axes.Count}. Use 'auto' or 'subset'.");
        }
    }

    /// <summary>Only a warning, so that --solver can try another method on the same file.</summary>
    public static void RequireNoSampling(this IQuestion question, string solver, IMistakes mistakes)
    {
        if (question.Options.Samples is not null || question.Options.TargetCov is not null)
        {
            var option = question.Options.Samples is null ? nameof(AnalysisOptions.TargetCov) : nameof(AnalysisOptions.Samples);
            mistakes.Warn($"'{solver}' does not sample the model, so 'samples' and 'targetCov' have no effect. Limit it with 'maxEvaluations'.", option);
        }
    }
}
