namespace ReliabilityFramework.Solvers.Experiments;

[Extension("experiments", "Runs a design of experiments, and gives a table of the inputs and responses.")]
internal sealed class ExperimentSolver : Experiment, ICalculation
{
    [Input("Further responses to record")]
    public IReadOnlyList<IFormula> Responses { get; set; } = [];

    public void Check(IQuestion question, IMistakes mistakes) => Ask(question, Formulas(question), mistakes);

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var formulas = Formulas(analysis);
        var (rows, outcome) = Make(analysis, formulas);
        var table = new ResultTable([.. Ranges.Keys, .. formulas.Select(formula => formula.Text)], rows);
        return new() { Status = outcome.Status, Tables = new Dictionary<string, ResultTable> { ["runs"] = table }, Warnings = outcome.Warnings };
    }

    private List<IFormula> Formulas(IQuestion question) => [.. Responses.Prepend(question.Subject).OfType<IFormula>()];
}
