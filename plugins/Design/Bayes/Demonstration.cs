namespace ReliabilityFramework.Design.Bayes;

/// <summary>
/// The least n for which so few failures are unlikely at the stated reliability, by the binomial tail. A test that lasts L service lives
/// counts for more, if the life is Weibull: a unit passes it with the probability R^(L^shape).
/// </summary>
[Extension("demonstration", "The number of tests that demonstrates a reliability with a stated confidence.")]
[Solver(SolverKind.Statistics, Questions.OwnInputs)]
internal sealed class Demonstration : ICalculation, IValidatable
{
    private const long MostTests = 1L << 40;

    [Input("The reliability to demonstrate", Above = 0, Below = 1)]
    public required double Reliability { get; set; }

    [Input("The confidence", Above = 0, Below = 1)]
    public double Confidence { get; set; } = 0.95;

    [Input("The failures that the programme may have", Minimum = 0, Maximum = 1e6)]
    public int Failures { get; set; }

    [Input("The length of each test, in service lives", Above = 0)]
    public double Lives { get; set; } = 1;

    [Input("The Weibull shape of the life, which tests of another length need", Above = 0)]
    public double? Shape { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (Lives != 1 && Shape is null)
        {
            mistakes.Add("tests that are longer or shorter than the service need the life's Weibull 'shape'.", nameof(Lives));
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var logPass = Math.Pow(Lives, Shape ?? 1) * Math.Log(Reliability);
        var (low, high) = ((long)Failures, MostTests);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = Reached(middle) >= Confidence ? (low, middle) : (middle, high);
        }

        return high == MostTests
            ? new() { Status = AnalysisStatus.Failed, Warnings = ["No feasible number of tests demonstrates this."] }
            : new() { Status = AnalysisStatus.Converged, Values = new Dictionary<string, double> { ["tests"] = high, ["confidence"] = Reached(high) } };

        double Reached(long tests) => IncompleteBeta.Tails(Failures + 1, tests - Failures, -Elementary.Expm1(logPass), Math.Exp(logPass)).Lower;
    }
}
