using ReliabilityFramework.Fitting.Families;
using ReliabilityFramework.Fitting.Methods;

namespace ReliabilityFramework.Fitting;

/// <summary>
/// The response is the damage's size. For each crack, the initial size is sought that gives the size found, with every variable at its median.
/// </summary>
[Extension("initial-flaws", "Runs cracks found in service back to time zero, and fits their equivalent initial flaw sizes.")]
[Solver(SolverKind.Statistics, Questions.Response)]
internal sealed class InitialFlaws : ISolver, IValidatable
{
    /// <summary>The smallest flaw that is tried, as a logarithm of its part of the size found.</summary>
    private const double Deepest = -30;

    [Input("The constant or variable that is the initial size")]
    public required string Initial { get; set; }

    [Input("The constant that is the time at which the response is taken")]
    public required string Time { get; set; }

    [Input("The time at which each crack was found", Minimum = 0)]
    public required IReadOnlyList<double> Times { get; set; }

    [Input("The size of each", Above = 0)]
    public required IReadOnlyList<double> Sizes { get; set; }

    [Input("The family to fit")]
    public Family Family { get; set; } = Family.Lognormal;

    public bool TakesFixedQuestions => true;

    public void Validate(IMistakes mistakes)
    {
        if (Times.Count != Sizes.Count || Sizes.Count < 2)
        {
            mistakes.Add($"there must be at least two cracks and a time for each, but there are {Sizes.Count} and {Times.Count}.", nameof(Times));
        }
    }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is not null)
        {
            mistakes.Add("'initial-flaws' needs a 'response' that is the damage's size, such as \"crack.size\".");
        }

        Crack(question, 0, Sizes[0]);
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var trial = analysis.With(analysis.Options with { IsVerifiedLater = true });
        var flaws = Sizes.Select((size, crack) => size * Math.Exp(Roots.Find((_, log) => Miss(trial, crack, log), 0, Deepest, 0, 1e-10))).ToList();
        var lost = Enumerable.Range(0, flaws.Count).Where(crack => !(Math.Abs(Miss(analysis, crack, Math.Log(flaws[crack] / Sizes[crack]))) < 1e-4)).ToList();
        if (lost.Count > 0)
        {
            var which = string.Join(", ", lost.Take(10).Select(crack => crack + 1));
            return new() { Status = AnalysisStatus.Failed, Warnings = [$"No initial size gives crack {which}. Check the growth model, and its units."] };
        }

        var fit = FitReport.Of(new(Family, Method.Likelihood), flaws.ConvertAll(flaw => new Observation(flaw, flaw)), 5000, analysis);
        var table = new ResultTable(["time", "size", "flaw"], [.. flaws.Select((flaw, crack) => new[] { Times[crack], Sizes[crack], flaw })]);
        return fit with
        {
            Tables = fit.Tables.Prepend(new("flaws", table)).ToDictionary(),
            Notes = [.. fit.Notes, "These sizes hold only with this growth model, and only for parts like those in which cracks were found."],
        };

        // The logarithm of the size that a flaw grows to, over the size found.
        double Miss(IQuestion question, int crack, double log)
        {
            if (double.IsNaN(log))
            {
                return log;
            }

            var grown = Crack(question, crack, Sizes[crack] * Math.Exp(log));
            var medians = new double[grown.Space.Axes.Count];
            return Math.Log(analysis.Evaluate(grown, medians)[0] / Sizes[crack]);
        }
    }

    private IQuestion Crack(IQuestion question, int crack, double flaw) =>
        question.Given(new Dictionary<string, double> { [Initial] = flaw, [Time] = Times[crack] });
}
