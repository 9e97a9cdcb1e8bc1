namespace ReliabilityFramework.Engine.Analyses;

/// <summary>The estimates that a solver reports, against its evaluations. So every solver has a plot of its convergence.</summary>
internal sealed class ConvergenceRecord
{
    private const string Name = "convergence";

    /// <summary>Each point kept is at this many times the evaluations of the last.</summary>
    private const double Spacing = 1.1;

    private readonly List<double[]> rows = [];

    public void Add(long evaluations, AnalysisResult estimate)
    {
        if (estimate.Probability is > 0 and var p && evaluations > (rows is [.., var last] ? Spacing * last[0] : 0))
        {
            rows.Add(Row(evaluations, p, estimate.Interval));
        }
    }

    /// <summary>The answer's tables, with this one if it shows anything.</summary>
    public IReadOnlyDictionary<string, ResultTable> AddTo(AnalysisResult answer, long evaluations)
    {
        if (rows.Count < 3 || answer.Probability is not { } probability || answer.Tables.ContainsKey(Name))
        {
            return answer.Tables;
        }

        List<double[]> all = [.. rows.Where(row => row[0] < evaluations), Row(evaluations, probability, answer.Interval)];
        var plot = new PlotHint(PlotKind.Line, "evaluations", "probability") { Lower = "lower", Upper = "upper" };
        var table = new ResultTable(["evaluations", "probability", "lower", "upper"], all)
        {
            Caption = "Convergence: the estimate as the work went on",
            Plot = plot,
        };
        return answer.Tables.Append(new(Name, table)).ToDictionary();
    }

    private static double[] Row(long evaluations, double p, Interval? interval) => [evaluations, p, interval?.Lower ?? p, interval?.Upper ?? p];
}
