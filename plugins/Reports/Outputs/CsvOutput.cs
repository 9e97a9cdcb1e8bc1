using System.Globalization;
using System.Text;
using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Outputs;

[Extension("csv", "The answers and every table as CSV files under tables/, with all their digits.")]
internal sealed class CsvOutput : IOutput
{
    [Input("How many of each analysis's first evaluated points to write too", Name = "samples", Minimum = 0, Maximum = 1e7)]
    public int SamplesWanted { get; set; }

    public bool WantsCurves => false;

    public void Write(StudyResult result, IOutputTarget target)
    {
        var names = new FileNames();
        var values = result.Analyses.Values.SelectMany(analysis => analysis.Values.Keys).Distinct().ToList();
        Write(
            "answers",
            ["analysis", "subject", "solver", "status", "probability", "lower", "upper", "beta", "evaluations", "failedEvaluations", .. values],
            result.Analyses.Select(analysis => AnswerCells(analysis.Key, analysis.Value, values)));
        foreach (var (analysis, answer) in result.Analyses)
        {
            foreach (var (name, table) in answer.AllTables().Concat(SamplesWanted > 0 && answer.Samples is { } samples ? [("samples", samples)] : []))
            {
                Write($"{analysis}-{name}", table.Labels is null ? table.Columns : table.Columns.Prepend("name"), table.Rows.Select((row, index) =>
                    table.Labels is null ? row.Select(Number) : row.Select(Number).Prepend(Markup.Csv(table.Labels.ElementAtOrDefault(index) ?? ""))));
            }
        }

        // With the byte-order mark, Excel reads names in UTF-8.
        void Write(string name, IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows) => target.WriteFile(
            $"tables/{names.For(name, "csv")}",
            Encoding.UTF8.GetBytes("\uFEFF" + string.Concat(rows.Prepend(headings.Select(Markup.Csv)).Select(row => string.Join(',', row) + "\r\n"))));
    }

    private static IEnumerable<string> AnswerCells(string name, AnalysisResult result, List<string> values)
    {
        string[] words = [name, result.Subject(), result.Solver, result.Verdict().ToLowerInvariant()];
        double?[] numbers = [result.Probability, result.Interval?.Lower, result.Interval?.Upper, result.Beta, result.Evaluations, result.FailedEvaluations];
        var further = values.Select(value => result.Values.GetValueOrDefault(value, double.NaN));
        return words.Select(Markup.Csv).Concat(numbers.Select(number => number ?? double.NaN).Concat(further).Select(Number));
    }

    private static string Number(double value) =>
        double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture)
        : double.IsNaN(value) ? ""
        : Markup.Csv(value > 0 ? "Infinity" : "-Infinity");
}
