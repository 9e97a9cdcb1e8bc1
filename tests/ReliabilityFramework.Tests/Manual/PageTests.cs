using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using ReliabilityFramework.Engine.Catalog;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Commands.Plugins;

namespace ReliabilityFramework.Tests.Manual;

/// <summary>The manual says what the product does.</summary>
public sealed class PageTests
{
    /// <summary>The places in a problem at which a part of one may be meant to stand.</summary>
    private static readonly string[] Frames =
    [
        """{ PART }""",
        """{ "models": { PART } }""",
        """{ "events": { PART } }""",
        """{ "analyses": { PART } }""",
        """{ "models": { "fe": { "type": "external", PART } } }""",
        """{ "models": { "fe": { "type": "external", "outputs": {}, PART } } }""",
    ];

    private static readonly Lazy<JsonSchema> Schema = new(() => JsonSchema.FromText(new ProblemSchema(InProcess.Catalog).Build().ToString()));

    public static TheoryData<string, int> Problems => [.. Examples().Where(example => IsWhole(Text(example)))];

    public static TheoryData<string, int> Parts => [.. Examples().Where(example => !IsWhole(Text(example)))];

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_whole_example_has_no_mistake_and_converges(string page, int block)
    {
        using var scratch = new Scratch().Write("problem.json", Text((page, block)));

        Assert.All(scratch.Eval().Values, value => Assert.Null(value.Failure));
        Assert.All(
            scratch.Run(new ProblemOptions(InProcess.Catalog.Defaults)).Analyses.Values,
            result => Assert.True(result.Status == AnalysisStatus.Converged, string.Join(' ', result.Warnings)));
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void A_part_of_a_problem_fits_the_schema(string page, int block)
    {
        var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var problems = Frames.Select(frame => JsonNode.Parse(frame.Replace("PART", Text((page, block)), StringComparison.Ordinal), null, lenient));

        Assert.Contains(problems, problem => Schema.Value.Evaluate(problem).IsValid);
    }

    [Fact]
    public void The_fault_tree_tutorial_works_to_the_letter()
    {
        using var scratch = new Scratch().WithCommand();
        new Page("docs/tutorials/fault-tree.md").Follow(scratch);

        // Both hinges break with ∫ φ(u) Φ((20 u − 60) / 15)² du.
        var both = Enumerable.Range(-800, 1600).Select(step => step / 100.0).Sum(
            u => Numerics.StandardNormal.Density(u) * Math.Pow(Numerics.StandardNormal.Cdf((20 * u - 60) / 15), 2) / 100);
        var found = StudyResult.FromJson(File.ReadAllText(scratch["results/result.json"])).Analyses["flapLost"].Probability;
        Near.Relative(both + 2e-5, found ?? 0, 0.03);
        Assert.Contains(
            FormattableString.Invariant($"The answer is {both + 2e-5:0.0e0}."), new Page("docs/tutorials/fault-tree.md").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void The_FE_tutorial_works_to_the_letter()
    {
        Places.Require("ccx");
        using var scratch = new Scratch().WithCommand();
        new Page("docs/tutorials/fe-code.md").Follow(scratch);
    }

    [Fact]
    public void The_reference_is_what_the_attributes_say()
    {
        var catalog = InProcess.Engine.Catalog;
        var groups = ExtensionWords.Groups(catalog.Extensions(), catalog.Contracts());
        var expected = string.Concat(ReferencePage.Lines([.. groups]).Select(line => line + "\n"));
        Assert.True(expected == new Page("docs/reference.md").Text, "Write it again: relia plugins --markdown > docs/reference.md");
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = from page in Page.All
                    from link in Regex.Matches(new Page(page).Prose, @"(?<!\\)\]\((?!https:)([^)#]*)(?:#([^)]+))?\)")
                    let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page) ?? "", link.Groups[1].Value)
                    select (Page: page, Target: target, Heading: link.Groups[2].Value);

        Assert.NotEmpty(links);
        Assert.DoesNotContain(
            links,
            link => !Path.Exists(Path.Combine(Places.Repository, link.Target)) || (link.Heading.Length > 0 && !Anchors(link.Target).Contains(link.Heading)));

        static IEnumerable<string> Anchors(string page) =>
            from heading in Regex.Matches(new Page(page).Prose, "^#+ (.*)$", RegexOptions.Multiline)
            select Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');
    }

    [Fact]
    public void Every_library_that_we_ship_has_its_licence_listed()
    {
        var listed = Regex.Matches(new Page("docs/licences.md").Text, @"`([\w.]+)(\*?)`").Select(name => (Name: name.Groups[1].Value, name.Groups[2].Length));
        var shipped = from file in Directory.GetFiles(Places.OurPlugins, "*.deps.json", SearchOption.AllDirectories).Append(Places.Built("relia.deps.json"))
                      from library in JsonNode.Parse(File.ReadAllText(file))?["libraries"]?.AsObject() ?? []
                      where (string?)library.Value?["type"] == "package"
                      select library.Key.Split('/')[0];

        Assert.Contains("Newtonsoft.Json", shipped);
        Assert.DoesNotContain(
            shipped, name => !listed.Any(entry => entry.Length > 0 ? name.StartsWith(entry.Name, StringComparison.Ordinal) : name == entry.Name));
    }

    /// <summary>The JSON of every page but the tutorials, whose files belong together.</summary>
    private static IEnumerable<(string Page, int Block)> Examples() =>
        from page in Page.All
        from block in new Page(page).Blocks.Index()
        where block.Item is { Language: "json" or "jsonc", File: null }
        select (page, block.Index);

    private static string Text((string Page, int Block) example) => new Page(example.Page).Blocks.ElementAt(example.Block).Text;

    private static bool IsWhole(string text) => text.TrimStart().StartsWith('{');
}
