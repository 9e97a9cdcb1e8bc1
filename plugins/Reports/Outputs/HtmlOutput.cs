using System.Text;
using ReliabilityFramework.Reports.Documents;
using static ReliabilityFramework.Reports.Documents.Markup;

namespace ReliabilityFramework.Reports.Outputs;

[Extension("html", "A report with figures, as one page that loads nothing from outside and runs no script.")]
internal sealed class HtmlOutput : IOutput
{
    /// <summary>As in the style sheet. A wider figure may use the margins, so that its text stays legible.</summary>
    private const int TextWidth = 920;

    [Input("The file's name in the results folder")]
    public string File { get; set; } = "report.html";

    public void Write(StudyResult result, IOutputTarget target)
    {
        using var style = new StreamReader(typeof(HtmlOutput).Assembly.GetManifestResourceStream("report.css") ?? Stream.Null);
        target.WriteFile(File, Encoding.UTF8.GetBytes($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{Xml(Report.Title(result))}</title>
            <style>{style.ReadToEnd()}</style>
            </head>
            <body>
            {string.Join('\n', Report.Of(result).Select(Render))}
            </body>
            </html>

            """));
    }

    private static string Render(Block block) => block switch
    {
        Heading heading => Tag($"h{heading.Level}", heading.Text),
        Paragraph paragraph => Tag("p", paragraph.Text),
        Remarks remarks => $"<ul>{Tags("li", remarks.Lines)}</ul>",
        Listing listing => Tag("pre", listing.Text),
        Card card => Render(card.Name, card.Result),
        Grid grid => Render(grid),
        Gallery gallery => $"""<div class="gallery">{string.Concat(gallery.Figures.Select(Render))}</div>""",
        Fold fold => $"<details>{Tag("summary", fold.Title)}{Render(fold.Content)}</details>",
        _ => throw new NotSupportedException(block.GetType().Name),
    };

    private static string Render(Figure figure)
    {
        var kind = figure.Drawing.Width > TextWidth ? " class=\"wide\"" : "";
        return $"<figure{kind}>{figure.Drawing.ToSvg(figure.Caption)}{Tag("figcaption", figure.Caption)}</figure>\n";
    }

    private static string Render(string name, AnalysisResult result)
    {
        var kind = result.Status != AnalysisStatus.Converged ? "unsound" : result.Warnings.Count > 0 ? "doubtful" : "sound";
        var odds = result.Probability is > 1e-12 and < 0.1 and var p ? $"about 1 in {Numbers.Whole(double.Parse($"{1 / p:E1}", null))}" : null;
        var beside = string.Join("; ", new[] { result.IntervalText(), odds }.OfType<string>());
        var probability = result.ProbabilityText() is { } text ? [(Label: beside, Text: text)] : Array.Empty<(string Label, string Text)>();
        var numbers = result.Headline is null
            ? probability.Concat(result.Figures())
            : result.Figures().Concat(probability.Select(figure => figure with { Label = $"probability; {result.IntervalText()}".TrimEnd(';', ' ') }));
        var figures = string.Concat(numbers.Select(figure => $"<div>{Tag("b", figure.Text)}{Tag("span", figure.Label)}</div>"));
        return $"""
            <section class="card {kind}">
            <header>{Tag("h2", name)}{Tag("span", result.Question())}{Tag("strong", result.Verdict())}</header>
            <div class="numbers">{figures}</div>
            {(result.Conclusion is { } conclusion ? $"<p>{Tag("b", conclusion)}</p>" : "")}
            {Tag("p", result.Trust())}{(result.Warnings.Count > 0 ? $"<ul>{Tags("li", result.Warnings)}</ul>" : "")}
            </section>
            """;
    }

    private static string Render(Grid grid)
    {
        var rest = grid.Omitted > 0 ? $"""<tr><td class="text" colspan="{grid.Headings.Count}">… and {grid.Omitted} more</td></tr>""" : "";
        var rows = string.Concat(grid.Rows.Select(row => Row("td", row)));
        return $"""<div class="grid"><table><thead>{Row("th", grid.Headings)}</thead>{rows}{rest}</table></div>""";

        string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{(column < grid.TextColumns ? " class=\"text\"" : "")}>{Xml(cell)}</{tag}>"))}</tr>\n";
    }

    private static string Tag(string tag, string text) => $"<{tag}>{Xml(text)}</{tag}>";

    private static string Tags(string tag, IEnumerable<string> texts) => string.Concat(texts.Select(text => Tag(tag, text)));
}
