namespace ReliabilityFramework.Design;

/// <summary>A solver made of a function, with which an analysis evaluates a question of its own making.</summary>
internal sealed class Step(Func<IAnalysis, AnalysisResult> solve) : ICalculation
{
    public AnalysisResult Solve(IAnalysis analysis) => solve(analysis);
}
