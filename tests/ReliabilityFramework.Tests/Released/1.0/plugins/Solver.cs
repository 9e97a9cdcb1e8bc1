using ReliabilityFramework.Sdk;

[Extension("first-solver", "Bisects for the limit along one axis, beyond which the event occurs.")]
public sealed class Solver : ISolver
{
    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is null || question.Space.Axes.Count != 1)
        {
            mistakes.Add("this solver needs an event of one variable.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var (safe, failed) = (0.0, 8.0);
        while (failed - safe > 1e-5)
        {
            var middle = (safe + failed) / 2;
            (safe, failed) = analysis.Evaluate(new[] { middle })[0] > 0 ? (middle, failed) : (safe, middle);
        }

        var tail = Enumerable.Range(0, 8000).Sum(step => Math.Exp(-Math.Pow(safe + (step + 0.5) / 1000, 2) / 2)) / 1000 / Math.Sqrt(2 * Math.PI);
        return new() { Status = AnalysisStatus.Converged, Probability = tail, DesignPoint = analysis.Space.ToPhysical(new[] { safe }) };
    }
}
