using System.Text;
using ReliabilityFramework.Reports.Documents;
using static ReliabilityFramework.Reports.Documents.Markup;

namespace ReliabilityFramework.Reports.Outputs;

[Extension("markdown", "The report as report.md, with its figures as SVG files.")]
internal sealed class MarkdownOutput : IOutput
{
    public void Write(StudyResult result, IOutputTarget target)
    {
        var blocks = Report.Of(result);
        var files = SvgOutput.Write(blocks, target);
        target.WriteFile("report.md", Encoding.UTF8.GetBytes(string.Join("\n\n", blocks.Select(block => Render(block, files))) + "\n"));
    }

    private static string Render(Block block, Dictionary<Figure, string> files) => block switch
    {
        Heading heading => $"{new string('#', heading.Level)} {Markdown(heading.Text)}",
        Paragraph paragraph => Markdown(paragraph.Text),
        Remarks remarks => Bullets(remarks.Lines),
        Listing listing => Fenced(Printable(listing.Text).TrimEnd()),
        Card card => Render(card.Name, card.Result),
        Grid grid => Render(grid),
        Gallery gallery => string.Join("\n\n", gallery.Figures.Select(figure => $"{Markdown(figure.Caption)}:\n\n![{Markdown(figure.Name)}]({files[figure]})")),
        Fold fold => Render(fold.Content, files),
        _ => throw new NotSupportedException(block.GetType().Name),
    };

    private static string Render(string name, AnalysisResult result)
    {
        string?[] lines =
        [
            result.ProbabilityText() is { } text ? $"probability: {text}{(result.IntervalText() is { } interval ? $" ({interval})" : "")}" : null,
            .. result.Figures().Select(figure => $"{figure.Label}: {figure.Text}"),
            result.Conclusion,
            result.Trust(),
            .. result.Warnings.Select(warning => $"Warning: {warning}"),
        ];
        return $"## {Markdown($"{name}: {result.Question()}: {result.Verdict()}")}\n\n{Bullets(lines.OfType<string>())}";
    }

    private static string Render(Grid grid)
    {
        var rule = $"|{string.Concat(grid.Headings.Select((_, column) => column < grid.TextColumns ? "---|" : "--:|"))}";
        return string.Join('\n', [Row(grid.Headings), rule, .. grid.Rows.Select(Row)]) + (grid.Omitted > 0 ? $"\n\n… and {grid.Omitted} more." : "");

        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Markdown))} |";
    }

    private static string Bullets(IEnumerable<string> lines) => string.Join('\n', lines.Select(line => $"- {Markdown(line)}"));

    /// <summary>The fence is longer than any that the text could hold.</summary>
    private static string Fenced(string text)
    {
        var fence = new string('`', 3 + text.Count(letter => letter == '`'));
        return $"{fence}\n{text}\n{fence}";
    }
}
