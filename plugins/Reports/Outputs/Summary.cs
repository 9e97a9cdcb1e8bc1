using ReliabilityFramework.Reports.Documents;

namespace ReliabilityFramework.Reports.Outputs;

/// <summary>Every answer and warning is shown. Tables and notes get what room is left on the screen.</summary>
[Extension("summary", "A short account of each analysis, in the terminal.")]
internal sealed class Summary : IOutput
{
    private const int Columns = 100;
    private const int MostRows = 8;
    private const int MostValues = 8;
    private const int MostWarnings = 6;

    [Input("The lines to fill; answers and warnings are shown even if they need more", Minimum = 1)]
    public int Lines { get; set; } = 30;

    public bool WantsCurves => false;

    public void Write(StudyResult result, IOutputTarget target)
    {
        List<string> lines = result.Title is { } title ? [Markup.Shortened(Markup.Printable(title), Columns), ""] : [];
        var answers = result.Analyses.Select(analysis => Essentials(analysis.Key, analysis.Value, target.HasColour)).ToList();
        var room = Lines - lines.Count - answers.Sum(answer => answer.Sum(line => 1 + line.Length / (Columns + 1)) + 1);
        foreach (var (index, analysis) in result.Analyses.Values.Index())
        {
            var details = Details(analysis, room / (answers.Count - index));
            room -= details.Count;
            lines.AddRange([.. answers[index], .. details, .. room >= 0 || index == answers.Count - 1 ? [""] : Array.Empty<string>()]);
        }

        lines.ForEach(target.Terminal.WriteLine);
    }

    private static List<string> Essentials(string name, AnalysisResult result, bool hasColour)
    {
        var probability = result.ProbabilityText() is { } text ? $"probability {text}{(result.IntervalText() is { } interval ? $" ({interval})" : "")}" : null;
        var effort = result.Evaluations > 0 ? $"evaluations {result.Effort()}" : null;
        string?[] facts = [probability, .. result.Figures(MostValues).Select(figure => $"{figure.Label} {figure.Text}"), effort];
        var more = result.Warnings.Count > MostWarnings ? [$"… and {result.Warnings.Count - MostWarnings} more, in the result"] : Array.Empty<string>();
        List<string> lines =
        [
            Markup.Printable($"{name}: {result.Question()}: ").Replace('\n', ' ')
                + Painted(result.Verdict(), result.Status == AnalysisStatus.Converged ? 32 : 31),
            .. Wrapped(facts.OfType<string>(), "   "),
            .. Wrapped(result.Conclusion?.Split(' ') ?? [], " "),
            .. result.Warnings.Take(MostWarnings).Concat(more).Select(warning => Painted(Markup.Printable($"  warning: {warning}"), 33)),
        ];
        if (result.FirstFailedEvaluation is { } failure)
        {
            lines.Add(Markup.Printable($"  first failed evaluation{(failure.Point.Count > 0 ? " at " : "")}{failure.Where(MostRows)}:"));
            lines.AddRange(Markup.Printable(failure.Reason).Split('\n').Select(line => $"    {line}"));
        }

        return lines;

        string Painted(string words, int colour) => hasColour ? $"\u001b[{colour}m{words}\u001b[0m" : words;
    }

    private static bool IsForFigure(string name, ResultTable table) =>
        name == "convergence" || name.StartsWith("runs of ", StringComparison.Ordinal) || table.Plot?.Kind == PlotKind.Histogram;

    private static List<string> Details(AnalysisResult result, int room)
    {
        var lines = new List<string>();
        foreach (var (name, table) in result.AllTables().Where(table => !IsForFigure(table.Name, table.Table)))
        {
            // A table needs its heading, a few rows, and a line for the rest.
            var left = room - lines.Count - 1;
            var rows = table.Rows.Count <= Math.Min(left, MostRows + 4) ? table.Rows.Count : Math.Min(left - 1, MostRows);
            lines.AddRange(
                rows >= Math.Clamp(table.Rows.Count, 1, 3) && Aligned(table.ToGrid(name, rows)) is var grid && grid[0].Length <= Columns ? grid : []);
        }

        var notes = result.Notes.SelectMany(note => Wrapped($"note: {note}".Split(' '), " ")).ToList();
        return lines.Count + notes.Count <= room ? [.. lines, .. notes] : lines;
    }

    private static List<string> Aligned(Grid grid)
    {
        var rows = grid.Rows.Prepend(grid.Headings)
            .Select(row => row.Select(cell => Markup.Shortened(Markup.Printable(cell).Replace('\n', ' '), 40)).ToList())
            .ToList();
        var widths = grid.Headings.Select((_, column) => rows.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0)).ToList();
        return
        [
            .. rows.Select(row => string.Concat(row.Zip(widths).Select(
                (cell, column) => "  " + (column < grid.TextColumns ? cell.First.PadRight(cell.Second) : cell.First.PadLeft(cell.Second))))),
            .. grid.Omitted > 0 ? [$"  … and {grid.Omitted} more"] : Array.Empty<string>(),
        ];
    }

    private static List<string> Wrapped(IEnumerable<string> parts, string between)
    {
        var lines = new List<string>();
        foreach (var part in parts.Select(Markup.Printable))
        {
            if (lines.Count > 0 && lines[^1].Length + between.Length + part.Length <= Columns)
            {
                lines[^1] += between + part;
            }
            else
            {
                lines.Add((lines.Count > 0 && between == " " ? "    " : "  ") + part);
            }
        }

        return lines;
    }
}
