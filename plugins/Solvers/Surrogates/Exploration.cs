namespace ReliabilityFramework.Solvers.Surrogates;

/// <summary>How a sure surrogate spends further evaluations of one limit on regions of failure that it may have missed.</summary>
internal sealed class Exploration(LimitFunction limit)
{
    public const string Text = "Whether to spend the rest of 'maxEvaluations' looking for regions of failure that the surrogate has missed";

    private readonly long start = limit.Evaluations;
    private long? end;

    /// <summary>The distances from the medians, in standard deviations, between which a missed region could rival the known probability.</summary>
    public static (double From, double To) Shell(double probability)
    {
        var beta = Math.Clamp(-StandardNormal.Quantile(Math.Clamp(probability, 1e-15, 0.5)), 0.5, 8);
        return (Math.Max(0, beta - 1), beta + 2);
    }

    /// <summary>Warns where 'explore' is given and would do nothing.</summary>
    /// <param name="question">The question.</param>
    /// <param name="learns">Whether it will be answered by a surrogate.</param>
    /// <param name="mistakes">Receives the warning.</param>
    public static void Check(IQuestion question, bool learns, IMistakes mistakes)
    {
        if (!learns || question.Event is null)
        {
            var cure = learns ? "It takes an 'event'." : "This analysis samples the model, and learns no surrogate.";
            mistakes.Warn($"'explore' has no effect. {cure}", nameof(ActiveLearning.Explore));
        }
    }

    /// <summary>
    /// The size of the next batch; 0 at the end. It is larger than one for learning, since each costs a fit, but leaves most of the budget
    /// to learn what it may find. One question of many explores only for as long as it took to learn.
    /// </summary>
    /// <param name="least">The size of a batch for learning.</param>
    /// <param name="runs">The number of runs so far.</param>
    public int NextBatch(int least, int runs)
    {
        end ??= limit.Options is { IsInner: false, SharesBudget: false } ? limit.Budget : Math.Min(limit.Budget, 2 * limit.Evaluations - start);
        var left = Math.Max(0, end.Value - limit.Evaluations);
        return (int)Math.Min(Math.Max(least, Math.Min(runs / 5, left / 3)), left);
    }
}
