namespace ReliabilityFramework.Sdk;

/// <summary>A question being solved. The engine counts evaluations, keeps the budget, and catches failed ones.</summary>
public interface IAnalysis : IQuestion
{
    /// <summary>The number of points evaluated so far.</summary>
    long Evaluations { get; }

    /// <summary>Tells of an interruption. Evaluation heeds it, so only a long computation of the solver's own must.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>
    /// Evaluates a batch of points, block by block on all cores. A batch that would exceed
    /// <see cref="AnalysisOptions.MaxEvaluations"/>, or an interruption, ends the analysis with an exception: let it pass.
    /// </summary>
    /// <param name="count">The number of points.</param>
    /// <param name="place">Writes a block's coordinates. It is called on several threads, in any order.</param>
    /// <param name="read">Reads that block's values, on the same thread.</param>
    void Evaluate(int count, Action<IBlock> place, Action<IBlock> read);

    /// <summary>
    /// Evaluates a batch of points of another question, in that question's space. Its evaluations, failures and warnings count as this
    /// analysis's.
    /// </summary>
    /// <param name="question">This analysis, or a question that was made from it.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="place">Writes a block's coordinates. It is called on several threads, in any order.</param>
    /// <param name="read">Reads that block's values, on the same thread.</param>
    void Evaluate(IQuestion question, int count, Action<IBlock> place, Action<IBlock> read) =>
        throw new NotSupportedException("Only the engine's own analysis can evaluate another question.");

    /// <summary>
    /// Solves another question. Its evaluations count as this analysis's, and come out of the same budget. A solver that the engine made,
    /// as an input or by <see cref="IQuestion.SolverNamed"/>, is only the pattern: a fresh instance with its inputs answers each question.
    /// </summary>
    /// <param name="question">This analysis, or a question that was made from it.</param>
    /// <param name="solver">The method. If it refuses the question, the result has failed and its warnings say why.</param>
    AnalysisResult Solve(IQuestion question, ISolver solver);

    /// <summary>The chain with its <see cref="IQuestion.CostlyModels"/> replaced; null if there are none.</summary>
    IEmulation? Emulation => null;

    /// <summary>Gives the best answer so far. It is shown as progress, and is the result if the analysis is cut short.</summary>
    /// <param name="estimate">The answer so far.</param>
    /// <param name="done">The part of the work that is done, from 0 to 1, if the solver can tell.</param>
    void Report(AnalysisResult estimate, double? done = null);
}
