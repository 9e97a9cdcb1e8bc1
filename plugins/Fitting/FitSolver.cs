namespace ReliabilityFramework.Fitting;

[Extension("fit", "Fits a distribution to data, with a probability plot, a test of the fit, and basis values.")]
[Solver(SolverKind.Statistics, Questions.OwnInputs)]
internal sealed class FitSolver : DataFit, ICalculation
{
    [Input("The samples that are drawn and fitted again, for critical values and for Weibull basis values", Minimum = 100, Maximum = 1e6)]
    public int Repeats { get; set; } = 5000;

    public AnalysisResult Solve(IAnalysis analysis) => FitReport.Of(Estimator, Observations, Repeats, analysis);
}
