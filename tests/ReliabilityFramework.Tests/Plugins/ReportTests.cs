using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ReliabilityFramework.Tests.Plugins;

public sealed class ReportTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)> [a](b) | \\u001b[31m";

    private const string Problem = $$"""
        { 'title': '{{Markup}}',
          'variables': { 'x': { 'distribution': 'normal', 'mean': 0, 'std': 1, 'unit': '</text><script>' }, 'y': {{InProcess.StandardNormal}} },
          'models': { 'sum': 'x + y' },
          'events': { 'high': 'sum > 3', 'missed': { 'probability': 0.1 }, 'top': 'high and missed' },
          'analyses': {
            'first': { 'event': 'high', 'solver': 'form' },
            'second': { 'event': 'high', 'solver': 'monte-carlo', 'samples': 20000 },
            'system': { 'event': 'top', 'solver': 'fault-tree' },
            'spread': { 'response': '-sum', 'solver': 'monte-carlo', 'samples': 20000 } },
          'outputs': [{ 'type': 'summary' }, { 'type': 'json' }, { 'type': 'html' }, { 'type': 'markdown' }, { 'type': 'csv', 'samples': 50 }] }
        """;

    private readonly Scratch scratch = new Scratch().Problem(Problem);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Chromium_finds_the_figures_and_nothing_to_complain_of()
    {
        Places.Require("chromium");
        Assert.Equal(0, scratch.Relia("run", ".").Code);
        var page = Open("results/report.html");

        Assert.All(
            ["Analyses of high", "top, with the probabilities", "From the random inputs", "Importance", "The cumulative distribution", "Histogram"],
            caption => Assert.Matches($"<svg [^>]*aria-label=\"{caption}", page.Out));
        Assert.DoesNotMatch("<(img|script)", Regex.Replace(page.Out, "\"[^\"]*\"", ""));
        Assert.DoesNotContain(":CONSOLE", page.Error, StringComparison.Ordinal);

        // The same check does see a page that tries to load something.
        scratch.Edit("results/report.html", "<body>", "<body><img src=\"missing.png\">");
        Assert.Contains(":CONSOLE", Open("results/report.html").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_users_text_stays_text_in_every_format()
    {
        var exit = scratch.Relia("run", ".");
        var markdown = Read("report.md");

        Assert.DoesNotContain('\u001b', exit.Out + exit.Error);
        Assert.StartsWith(@"# \<img src=x onerror=alert(1)\> \[a\](b) \|", markdown, StringComparison.Ordinal);
        Assert.Contains("\"spread\",\"'-sum\"", Read("tables/answers.csv"), StringComparison.Ordinal);
        Assert.Equal("x, </text><script>", XElement.Parse(Read("figures/density-x.svg")).Attribute("aria-label")?.Value);
        Assert.All(Regex.Matches(markdown, @"!\[.*\]\((.*)\)"), link => Assert.Equal("svg", XElement.Parse(Read(link.Groups[1].Value)).Name.LocalName));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_solvers_captions_and_conclusion_reach_the_report_only_with_an_answer_to_rely_on()
    {
        const string Conclusion = "The single-flight risk (hazard form) peaks at";
        var exit = scratch.Sample("single-flight-risk").Relia("run", ".", "--analysis", "inspected");
        Assert.Contains(Conclusion, exit.Out, StringComparison.Ordinal);
        Assert.Contains($"<b>{Conclusion}", Read("report.html"), StringComparison.Ordinal);
        Assert.Contains("aria-label=\"The cumulative probability of failure", Read("report.html"), StringComparison.Ordinal);

        exit = scratch.Edit("problem.json", "\"solver\"", "\"maxEvaluations\": 2000, \"solver\"").Relia("run", ".", "--analysis", "inspected");
        Assert.Equal(3, exit.Code);
        Assert.DoesNotContain(Conclusion, Read("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_result_renders_the_same_report()
    {
        scratch.Relia("run", ".");
        File.Delete(scratch["problem.json"]);

        Assert.Equal(0, scratch.Relia("report", "results/result.json", "--out", "again", "--format", "html", "--format", "json").Code);
        Assert.Equal(Read("report.html"), File.ReadAllText(scratch["again/report.html"]));
        Assert.Equal(Read("result.json"), File.ReadAllText(scratch["again/result.json"]));
    }

    [Theory]
    [InlineData("[1, 2")]
    [InlineData("{ \"format\": 99, \"analyses\": {} }")]
    [InlineData("{ \"format\": 1, \"analyses\": { \"a\": 3 } }")]
    public void What_is_no_result_is_refused(string text)
    {
        var exit = scratch.Write("result.json", text).Relia("report", ".");
        Assert.Equal(2, exit.Code);
        Assert.Contains("cannot be rendered", exit.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_sample_row_holds_a_point_and_its_response()
    {
        scratch.Relia("run", ".");
        var rows = File.ReadAllLines(scratch["results/tables/spread-samples.csv"]).Skip(1).Select(line => line.Split(',').Select(double.Parse).ToList());

        Assert.Equal(50, rows.Count());
        Assert.All(rows, row => Near.Absolute(-row[0] - row[1], row[^1], 1e-14));
    }

    [Fact]
    public void One_failing_output_does_not_stop_the_others()
    {
        Directory.CreateDirectory(scratch["results/report.html"]);
        var exit = scratch.Relia("run", ".");

        Assert.Equal(3, exit.Code);
        Assert.Contains("the output 'html' failed", exit.Error, StringComparison.Ordinal);
        Assert.Contains("Provenance", Read("report.md"), StringComparison.Ordinal);
    }

    private string Read(string name) => File.ReadAllText(scratch[$"results/{name}"]);

    /// <summary>Chromium's sandbox needs rights that containers lack. The page is our own file, and the browser is kept off the network.</summary>
    private Exit Open(string name) => Scratch.Finish(scratch.StartProgram(
        "chromium",
        [
            "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND", "--enable-logging=stderr", $"--user-data-dir={scratch["browser"]}",
            "--dump-dom", new Uri(scratch[name]).AbsoluteUri,
        ]));
}
