using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace ReliabilityFramework.Tests.Host;

public sealed class StartingOutTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_new_problem_runs_and_is_never_overwritten()
    {
        Assert.Equal(0, scratch.Relia("new").Code);
        Assert.Equal("", scratch.Relia("check", ".").Error);
        var run = scratch.Relia("run", ".");

        Assert.Equal(0, run.Code);
        Assert.InRange(run.Out.Count(letter => letter == '\n'), 5, 30);
        Assert.True(File.Exists(scratch["results/report.html"]));
        Assert.Equal(2, scratch.Write("problem.json", "mine").Relia("new").Code);
        Assert.Equal("mine", File.ReadAllText(scratch["problem.json"]));
    }

    [Fact]
    public void A_sample_is_copied_with_its_folders()
    {
        Assert.Equal(0, scratch.Relia("new", "flow", "--sample", "channel-flow").Code);
        Assert.Equal(0, scratch.Relia("check", "flow").Code);
        Assert.Contains("Did you mean 'lap-joint'", scratch.Relia("new", "--sample", "lap-join").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_schema_accepts_our_samples_and_a_customers_law_and_finds_a_misspelt_key()
    {
        var schema = JsonSchema.FromText(scratch.Relia("schema", "--plugins", Places.CustomerPlugins).Out);
        const string Crack = """
            { "models": { "c": { "type": "crack-growth", "law": { "type": "acme-law", "C": 1e-11 }, "geometry": { "type": "constant", "Y": 1 },
              "maxStress": "2 * s", "initialSize": 0.001, "toughness": 30 } } }
            """;
        var samples = Directory.GetDirectories(Path.Combine(Places.Repository, "samples")).SelectMany(folder => Directory.GetFiles(folder, "problem.json"));

        Assert.All(samples.Where(file => !file.Contains("custom-plugin", StringComparison.Ordinal)), file => Assert.True(Accepts(File.ReadAllText(file))));
        Assert.True(Accepts(Crack));
        Assert.False(Accepts(Crack.Replace("toughness", "toughnes", StringComparison.Ordinal)));
        Assert.False(Accepts(Crack.Replace("acme-law", "acme-lore", StringComparison.Ordinal)));

        bool Accepts(string text) =>
            schema.Evaluate(JsonNode.Parse(text, null, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })).IsValid;
    }

    [Fact]
    public void A_copied_samples_readme_works_inside_the_copy()
    {
        scratch.Relia("new", ".", "--sample", "corrosion-fatigue");
        var readme = File.ReadAllText(scratch["README.md"]);

        Assert.Contains("relia run .\n", readme, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"samples/|\.\./", readme);
    }

    [Fact]
    public void Check_echoes_the_variables_and_warns_of_what_is_unused()
    {
        var exit = scratch.Problem("""
            { 'constants': { 'spare': 1 }, 'variables': { 't': { 'distribution': 'exponential', 'mean': 100, 'unit': 'h' } }, 'events': { 'e': 't < 1' } }
            """).Relia("check", ".");

        // The quantiles are −100 ln(0.99) and −100 ln(0.01).
        Assert.Matches(@"t +exponential +100 +100 +1\.005 +460\.5 +h", exit.Out);
        Assert.Matches("problem.json:1:18: warning: no analysis uses the constant 'spare'", exit.Error);
        Assert.Equal(0, exit.Code);
    }

    [Fact]
    public void Every_command_has_examples() => Assert.All(
        ["run", "eval", "check", "plugins", "report", "new", "schema", "runs"],
        command => Assert.Matches($"(?s)Examples:.*relia {command}", scratch.Relia(command, "--help").Out));
}
