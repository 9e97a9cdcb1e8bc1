namespace ReliabilityFramework.Solvers.Experiments;

[Extension("experiments", "Runs a design of experiments, and gives a table of the inputs and responses.")]
[Solver(SolverKind.Study, Questions.Response | Questions.OwnInputs)]
internal sealed class ExperimentSolver : Experiment, ICalculation
{
    [Input("Further responses to record")]
    public IReadOnlyList<IFormula> Responses { get; set; } = [];

    public void Check(IQuestion question, IMistakes mistakes) => Ask(question, Formulas(question), mistakes);

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var formulas = Formulas(analysis);
        var table = new ResultTable([.. Ranges.Keys, .. formulas.Select(formula => formula.Text)], Make(analysis, formulas));
        return new() { Status = AnalysisStatus.Converged, Tables = new Dictionary<string, ResultTable> { ["runs"] = table } };
    }

    private List<IFormula> Formulas(IQuestion question) => [.. Responses.Prepend(question.Subject).OfType<IFormula>()];
}
