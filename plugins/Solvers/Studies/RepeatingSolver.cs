namespace ReliabilityFramework.Solvers.Studies;

/// <summary>An analysis that repeats another with other values of constants. Each repeat has the same seed, and so the same random numbers.</summary>
internal abstract class RepeatingSolver : ISolver
{
    [Input("The solver for each repeat; the default solver if absent")]
    public ISolver? Using { get; set; }

    public bool TakesFixedQuestions => true;

    /// <summary>The values at the two ends of the study, which are checked before it starts.</summary>
    protected abstract IEnumerable<IReadOnlyDictionary<string, double>> Extremes(IQuestion question);

    public virtual void Check(IQuestion question, IMistakes mistakes)
    {
        try
        {
            foreach (var repeat in Extremes(question).Select(question.Given))
            {
                repeat.CheckWith(Inner(question), mistakes);
            }
        }
        catch (ArgumentException exception)
        {
            mistakes.Add(exception.Message);
        }
    }

    public abstract AnalysisResult Solve(IAnalysis analysis);

    protected static string Describe(IReadOnlyDictionary<string, double> values) =>
        string.Join(", ", values.Select(value => $"{value.Key} = {value.Value:G6}"));

    /// <returns>The result, and the options that it had with these values.</returns>
    protected (AnalysisResult Result, AnalysisOptions Options) Repeat(IAnalysis analysis, IReadOnlyDictionary<string, double> values)
    {
        try
        {
            var question = analysis.Given(values);
            return (analysis.Solve(question, Inner(analysis)), question.Options);
        }
        catch (ArgumentException exception)
        {
            return (new() { Status = AnalysisStatus.Failed, Warnings = [exception.Message] }, analysis.Options);
        }
    }

    private ISolver Inner(IQuestion question) =>
        Using ?? question.SolverNamed(null) ?? throw new InvalidOperationException("the default solver is not installed. Name one as 'using'.");
}
