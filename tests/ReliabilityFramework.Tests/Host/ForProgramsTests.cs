using System.Text.Json.Nodes;

namespace ReliabilityFramework.Tests.Host;

/// <summary>What the command prints for an editor, or for a program that starts it.</summary>
public sealed class ForProgramsTests : IDisposable
{
    private const string Sound = """
        { 'constants': { 'spare': 1 }, 'variables': { 'x': { 'distribution': 'normal', 'mean': 0, 'std': 1 } },
          'analyses': { 'risk': { 'event': 'x > 2', 'solver': 'monte-carlo', 'samples': 1e6 } } }
        """;

    private readonly Scratch scratch = new Scratch().Problem(Sound);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("'x > 2'", 0, "warning", 1, 18, 25)]
    [InlineData("'xx > 2'", 2, "error", 2, 37, 39)]
    public void Check_gives_each_diagnostic_with_its_range(string condition, int code, string severity, int line, int column, int endColumn)
    {
        var exit = scratch.Problem(Sound.Replace("'x > 2'", condition, StringComparison.Ordinal)).Relia("check", "problem.json", "--json");

        var only = Assert.Single(exit.Json["diagnostics"]?.AsArray() ?? []);
        Assert.Equal((code, "", severity, "problem.json"), (exit.Code, exit.Error, (string?)only?["severity"], (string?)only?["file"]));
        Assert.Equal([line, column, line, endColumn], ((string[])["line", "column", "endLine", "endColumn"]).Select(key => (int?)only?[key]));
    }

    [Fact]
    public void Check_gives_json_for_a_file_that_is_missing_too()
    {
        var exit = scratch.Relia("check", "absent.json", "--json");

        Assert.Equal(2, exit.Code);
        Assert.Contains("absent.json", (string?)exit.Json["diagnostics"]?[0]?["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void With_json_progress_every_line_of_standard_error_is_an_object()
    {
        const string Chatty = """
            using ReliabilityFramework.Sdk;
            [Extension("chatty", "")] public class Chatty : IModel
            {
                [Output("")] public double Value => 2;
                public void Evaluate() { Console.WriteLine("to \"out\""); Console.Error.Write("to error"); }
            }
            """;
        scratch.Compile("mine/Chatty/Chatty.dll", Chatty, Compiler.Sdk, typeof(Console).Assembly.Location);
        scratch.Problem(Sound.Replace("'analyses'", "'models': { 'm': { 'type': 'chatty' } }, 'analyses'", StringComparison.Ordinal)
            .Replace("x > 2", "x > m.value", StringComparison.Ordinal));

        var exit = scratch.Relia("run", ".", "--json", "--progress", "json", "--plugins", "mine");

        var events = exit.Error.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)?.AsObject() ?? []).ToList();
        var kinds = events.Select(one => (string?)one["event"]).ToList();
        Assert.Equal(["started", "progress", "finished", "message"], kinds.Where(kind => kind != "text").Distinct());
        Assert.Contains(events, one => (string?)one["text"] == "to \"out\"");
        Assert.Contains(events, one => ((string?)one["text"])?.StartsWith("to error", StringComparison.Ordinal) == true);
        var finished = events[kinds.IndexOf("finished")];
        Assert.Equal(("converged", exit["analyses/risk/probability"]), ((string?)finished["status"], (double?)finished["probability"]));
    }

    [Fact]
    public void A_mistake_is_an_object_too()
    {
        var exit = scratch.Relia("run", ".", "--progress", "json", "--set", "nothing=1");

        Assert.Equal((2, "error"), (exit.Code, (string?)JsonNode.Parse(exit.Error)?["severity"]));
    }

    [Fact]
    public void Solvers_are_listed_by_their_kinds() => Assert.Matches(
        @"(?s)solvers, reliability methods:.*  form .*solvers, studies:.*  sweep .*solvers, applications:.*  rotor .*  fit .*makers of models:.*  surrogate ",
        scratch.Relia("plugins").Out);
}
