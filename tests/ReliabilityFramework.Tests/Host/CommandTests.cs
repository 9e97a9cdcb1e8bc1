using System.Security.Cryptography;

namespace ReliabilityFramework.Tests.Host;

public sealed class CommandTests : IDisposable
{
    private const string Bar = """
        { 'title': 'Bar \u001b[31m', 'constants': { 'area': 2.5 },
          'variables': { 'R': { 'distribution': 'normal', 'mean': 60, 'std': 6 }, 'P': { 'distribution': 'normal', 'mean': 100, 'std': 10 } },
          'models': { 'capacity': 'area * R', 'never': 'R / 0' },
          'events': { 'breaks': 'capacity < P' },
          'analyses': { 'risk': { 'solver': 'form', 'event': 'breaks' }, 'again': { 'solver': 'form', 'event': 'breaks' } } }
        """;

    private readonly Scratch scratch = new Scratch().Problem(Bar);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Run_prints_a_summary_and_writes_the_result()
    {
        scratch.Environment["LC_ALL"] = "de_DE.UTF-8";
        var exit = scratch.Relia("run", "problem.json");

        Assert.Equal(0, exit.Code);
        Assert.Matches(@"risk: P\(breaks\) by form: converged\s+probability +0.002773\s+beta +2.774", exit.Out);
        Assert.DoesNotContain('\u001b', exit.Out);
        var stored = new Exit(0, File.ReadAllText(scratch["results/result.json"]), "");
        Assert.Equal((1, 1), (stored["format"], stored["analyses/risk/seed"]));
        Near.Relative(600.0 / 13, stored["analyses/risk/designPoint/R"], 1e-6);
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(scratch["problem.json"]))),
            (string?)stored.Json["provenance"]?["problemSha256"]);
    }

    [Fact]
    public void Flags_change_the_analysis_and_json_is_alone_on_standard_output()
    {
        var exit = scratch.Relia(
            "run", ".", "--json", "--analysis", "again", "--solver", "Monte-Carlo", "--seed", "7", "--threads", "1",
                "--set", "area=2", "--set", "P=114", "--out", "there");

        Assert.Equal(0, exit.Code);
        Assert.Equal("again", Assert.Single(exit.Json["analyses"]?.AsObject() ?? []).Key);
        Assert.Equal((7, 114), (exit["analyses/again/seed"], exit["provenance/set/P"]));
        Near.Proportion(0.3085375387, exit["analyses/again/probability"], (long)exit["analyses/again/evaluations"]);
        Assert.Equal(exit.Out, File.ReadAllText(scratch["there/result.json"]));
    }

    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.UTF-8")]
    public void The_output_is_the_same_in_every_locale(string locale)
    {
        var expected = scratch.Problem(Bar).Relia("eval", ".");
        scratch.Environment["LC_ALL"] = locale;
        Assert.Equal(expected with { Code = 0 }, scratch.Relia("eval", "."));
    }

    [Fact]
    public void Eval_gives_every_value_at_the_medians()
    {
        var exit = scratch.Relia("eval", ".", "--json");
        Assert.Equal((0, 150, "Infinity"), (exit.Code, exit["values/capacity"], (string?)exit.Json["values"]?["never"]));
    }

    [Fact]
    public void What_a_plugin_prints_stays_out_of_the_json()
    {
        var exit = scratch.Problem("{ 'models': { 'm': { 'type': 'untidy', 'rate': 0.5, 'chatty': true } } }")
            .Relia("eval", ".", "--json", "--plugins", Places.CustomerPlugins);
        Assert.Equal(18, exit["values/m.life"]);
        Assert.StartsWith("debug", exit.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_environment_sets_the_level_of_messages_and_a_mistake_there_is_bad_input()
    {
        Assert.Contains("Wrote ", scratch.Problem(Bar).Relia("run", ".").Error, StringComparison.Ordinal);
        scratch.Environment["RELIA_Logging__LogLevel__Default"] = "Warning";
        Assert.DoesNotContain("Wrote ", scratch.Relia("run", ".").Error, StringComparison.Ordinal);
        scratch.Environment["RELIA_Logging__LogLevel__Default"] = "warn";
        Assert.Equal(2, scratch.Relia("check", ".").Code);
    }

    [Fact]
    public void Eval_names_a_model_that_fails()
    {
        var exit = scratch.Problem(Bar.Replace("R / 0", "log(-R)", StringComparison.Ordinal)).Relia("eval", ".");
        Assert.Equal(3, exit.Code);
        Assert.Matches(@"no value for never: .*log\(-60\) is NaN", exit.Error);
    }

    [Theory]
    [InlineData("run nowhere.json", "there is no file")]
    [InlineData("run", "argument missing")]
    [InlineData("run . --threads 0", "--threads must be")]
    [InlineData("run . --set aria=1", "Did you mean 'area'")]
    [InlineData("check . --set area", "NAME=VALUE")]
    [InlineData("run . --analysis rsk", "Did you mean 'risk'")]
    [InlineData("run . --solver from", "Did you mean 'form'")]
    [InlineData("run . --out problem.json", "cannot write")]
    [InlineData("eval . --plugins nowhere", "there is no folder")]
    [InlineData("plugins pariss", "Did you mean 'paris'")]
    [InlineData("solve .", "'solve'")]
    public void Bad_input_exits_2_with_a_message(string arguments, string message)
    {
        var exit = scratch.Relia(arguments.Split(' '));
        Assert.Equal((2, ""), (exit.Code, exit.Out));
        Assert.Contains(message, exit.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("aria * R", 2)]
    [InlineData("sqrt(-R)", 3)]
    public void A_run_that_fails_leaves_the_earlier_result_whole(string capacity, int code)
    {
        var earlier = scratch.Relia("run", ".", "--json").Out;
        var exit = scratch.Problem(Bar.Replace("area * R", capacity, StringComparison.Ordinal)).Relia("run", ".");

        Assert.Equal(code, exit.Code);
        Assert.Equal(earlier, File.ReadAllText(scratch["results/result.json"]));
        Assert.Equal(code == 3, File.Exists(scratch["results/incomplete/result.json"]));
    }

    [Fact]
    public void Plugins_lists_extensions_and_describes_one_from_its_attributes()
    {
        Assert.Matches(@"(?s)ReliabilityFramework.Damage.*growth laws:[^:]*?\n\s+crack-closure.*\n\s+paris", scratch.Relia("plugins").Out);
        Assert.Matches(@"(?s)temperature .*above 0; default 293.*time .*outputs:\s+life .*needs finalSize", scratch.Relia("plugins", "WEI-PIT").Out);
    }

    [Fact]
    public void Ctrl_C_writes_what_is_known_and_exits_130()
    {
        Places.Require("sh", "env");
        scratch.Problem($"{{ 'variables': {{ 'x': {InProcess.StandardNormal} }}, 'analyses': {{ 'a': {{ 'event': 'x > 1', 'samples': 1e15 }} }} }}");

        var process = scratch.StartInterruptible("run", ".", "--json");
        Assert.Contains("evaluations after", process.StandardError.ReadLine(), StringComparison.Ordinal);
        var exit = scratch.Interrupt(process);

        Assert.Equal((130, "not-converged"), (exit.Code, (string?)exit.Json["analyses"]?["a"]?["status"]));
        Near.Absolute(0.1586552539, exit["analyses/a/probability"], 0.01);
        Assert.True(File.Exists(scratch["results/result.json"]));
    }
}
