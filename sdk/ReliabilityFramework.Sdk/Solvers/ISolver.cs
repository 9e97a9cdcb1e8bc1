namespace ReliabilityFramework.Sdk;

/// <summary>
/// A reliability method. It works in standard normal space, and so with every model and distribution. An instance answers one question,
/// so it may keep what it learns in its fields. Declare what it takes with a <see cref="SolverAttribute"/>.
/// </summary>
public interface ISolver
{
    /// <summary>Whether it is also given a question in which nothing is random. Otherwise the engine answers that with one evaluation.</summary>
    bool TakesFixedQuestions => false;

    /// <summary>Refuses an analysis that this method cannot do, before any model runs. Name a solver that can.</summary>
    /// <param name="question">What is asked.</param>
    /// <param name="mistakes">Where to report.</param>
    void Check(IQuestion question, IMistakes mistakes)
    {
    }

    /// <summary>Answers the question. Say <see cref="AnalysisStatus.Converged"/> only after checking that it is so.</summary>
    /// <param name="analysis">The question, and the means to evaluate points.</param>
    AnalysisResult Solve(IAnalysis analysis);
}

/// <summary>A solver that can work from its own inputs alone, as a fit does. An analysis may then leave out its event and its response.</summary>
public interface ICalculation : ISolver
{
    /// <inheritdoc/>
    bool ISolver.TakesFixedQuestions => true;
}
