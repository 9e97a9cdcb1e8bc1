using System.Globalization;

namespace ReliabilityFramework.Reports;

[Extension("summary", "A short account of each analysis, in the terminal.")]
internal sealed class Summary : IOutput
{
    private const int MostRows = 12;

    public void Write(StudyResult result, IOutputTarget target)
    {
        var sections = result.Analyses.Select(analysis => Lines(analysis.Key, analysis.Value));
        foreach (var lines in result.Title is { } title ? sections.Prepend([title]) : sections)
        {
            foreach (var line in lines)
            {
                // Users' text must not steer the terminal.
                target.Terminal.WriteLine(string.Concat(line.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter)));
            }

            target.Terminal.WriteLine();
        }
    }

    private static IEnumerable<string> Lines(string name, AnalysisResult result)
    {
        var subject = result.Event is null ? result.Response : $"P({result.Event})";
        yield return $"{name}: {subject} by {result.Solver}: {Status(result.Status)}";
        foreach (var (label, text) in Facts(result))
        {
            yield return $"  {label,-13} {text}";
        }

        var details = VariableRows(result).Concat(
            result.Tables.Where(table => IsForReading(table.Value)).SelectMany(table => TableRows(table.Key, table.Value)));
        var remarks = result.Notes.Select(note => $"  note: {note}").Concat(result.Warnings.Select(warning => $"  warning: {warning}"));
        foreach (var line in details.Concat(remarks))
        {
            yield return line;
        }

        if (result.FirstFailedEvaluation is { } failure)
        {
            var point = string.Join(", ", failure.Point.Take(MostRows).Select(variable => $"{variable.Key} = {Number(variable.Value, 6)}"));
            yield return $"  first failed evaluation{(point.Length > 0 ? " at " : "")}{point}{(failure.Point.Count > MostRows ? ", …" : "")}:";
            yield return "    " + failure.Reason.ReplaceLineEndings("\n    ");
        }
    }

    /// <summary>Curves and histograms say little as numbers.</summary>
    private static bool IsForReading(ResultTable table) => table.Plot?.Kind is not (PlotKind.Line or PlotKind.Histogram);

    private static IEnumerable<(string Label, string Text)> Facts(AnalysisResult result)
    {
        if (result is { Probability: 0, Interval: { Upper: > 0 } bound })
        {
            yield return ("probability", $"below {Number(bound.Upper)}; no failure was seen");
        }
        else if (result.Probability is { } probability)
        {
            var interval = result.Interval is var (lower, upper) ? $"  (interval {Number(lower)} to {Number(upper)})" : "";
            yield return ("probability", Number(probability) + interval);
        }

        if (result.Beta is { } beta)
        {
            yield return ("beta", beta.ToString("0.000", CultureInfo.InvariantCulture));
        }

        foreach (var (name, value) in result.Values.Take(MostRows))
        {
            yield return (name, Number(value, 6));
        }

        yield return ("evaluations", string.Create(CultureInfo.InvariantCulture, $"{result.Evaluations:N0} in {result.Seconds:0.00} s"));
    }

    private static IEnumerable<string> VariableRows(AnalysisResult result)
    {
        var rows = result.Importance.OrderByDescending(variable => variable.Value).Select(variable => new[]
        {
            variable.Key,
            result.DesignPoint.TryGetValue(variable.Key, out var value) ? Number(value, 6) : "",
            (100 * variable.Value).ToString("0.0", CultureInfo.InvariantCulture) + " %",
        });
        return Grid(["variable", result.DesignPoint.Count > 0 ? "design point" : "", "importance"], [.. rows]);
    }

    private static IEnumerable<string> TableRows(string name, ResultTable table) => Grid(
        [name, .. table.Columns],
        [.. table.Rows.Select((row, index) => (string[])[table.Labels?[index] ?? "", .. row.Select(value => Number(value))])]);

    /// <summary>Names to the left, numbers to the right.</summary>
    private static IEnumerable<string> Grid(string[] headings, List<string[]> rows)
    {
        List<string[]> shown = rows.Count == 0 ? [] : [headings, .. rows.Take(MostRows)];
        foreach (var row in shown)
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(Math.Max(Width(0), 12)) : cell.PadLeft(Width(column)));
            yield return "  " + string.Join("  ", cells);
        }

        if (rows.Count > MostRows)
        {
            yield return $"  … and {rows.Count - MostRows} more rows";
        }

        int Width(int column) => shown.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0);
    }

    private static string Status(AnalysisStatus status) => status switch
    {
        AnalysisStatus.Converged => "converged",
        AnalysisStatus.NotConverged => "NOT CONVERGED",
        _ => "FAILED",
    };

    private static string Number(double value, int digits = 4)
    {
        var isPlain = value == 0 || Math.Abs(value) is >= 1e-3 && Math.Abs(value) < Math.Pow(10, digits) - 1;
        return value.ToString(isPlain ? $"G{digits}" : $"0.{new string('#', digits - 1)}e+0", CultureInfo.InvariantCulture);
    }
}
