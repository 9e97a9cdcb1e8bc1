using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Released;

/// <summary>Files as the first release wrote or read them. They are never edited: if a test here fails, mend the product.</summary>
public sealed class StoredFilesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_problem_of_format_1_has_its_closed_forms()
    {
        var exit = scratch.Copy(Places.Released("1.0/problem")).Relia("run", ".", "--json");

        // ln(strength / stress) is normal, with the mean ln 2 and the variance 0.1² + 0.2² − 2 · 0.5 · 0.1 · 0.2.
        var beta = Math.Log(2) / Math.Sqrt(0.03);
        var yields = StandardNormal.Cdf(-beta);
        Assert.Equal(0, exit.Code);
        Near.Absolute(beta, exit["analyses/yield/beta"], 1e-4);
        Near.Relative(1 - (1 - yields) * (1 - 0.02 * (1 - Math.Exp(-0.01))), exit["analyses/system/probability"], 1e-3);
        Near.Relative(400 * Math.Exp(-0.1 * 2.326348), exit["analyses/allowable/tables/cdf/rows/0/1"], 1e-4);
        Near.Proportion(StandardNormal.Cdf(-Math.Log(1.25) / Math.Sqrt(0.03)), exit["analyses/overload/probability"], 20_000);
        Near.Relative(2 * (Math.Pow(0.001, -0.5) - 10) / (1e-11 * Math.Pow(200 * Math.Sqrt(Math.PI), 3)), scratch.Eval()["crack.life"].Value, 1e-6);

        // Scripts read a new result by the keys of the first.
        Assert.Empty(Keys(Places.Released("1.0/result.json")).Except(Keys(scratch["results/result.json"])));

        static IEnumerable<string> Keys(string file) => Leaves(file).Select(leaf => Regex.Replace(leaf, @"(?s)\[\d+\]| = .*", ""));
    }

    [Fact]
    public void A_result_of_format_1_opens_whole_and_renders()
    {
        var exit = scratch.Relia("report", Places.Released("1.0/result.json"), "--out", ".", "--format", "json", "--format", "html");

        Assert.Equal(0, exit.Code);
        Assert.Empty(Leaves(Places.Released("1.0/result.json")).Except(Leaves(scratch["result.json"])));
        Assert.Contains("A bracket, as the first release read it", File.ReadAllText(scratch["report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_store_of_format_1_is_read_and_serves_its_runs()
    {
        // The copy of the program cannot be started, so every answer must come from the store.
        scratch.Copy(Places.Released("1.0/store")).Write("results/runs.sqlite", File.ReadAllBytes(scratch["runs.sqlite"]));
        var rows = scratch.Relia("runs", "export", ".").Out;
        var exit = scratch.Relia("run", ".", "--json");

        Assert.Matches("(?s)input load,output stress,failure.*no negative load.*,2,4,.*,1,2,.*,3,6,", rows);
        Assert.Equal(0, exit.Code);
        Assert.Equal([2, 4, 6], Enumerable.Range(0, 3).Select(row => exit[$"analyses/runs/tables/runs/rows/{row}/1"]).Order());
    }

    [Fact]
    public void The_source_of_a_plugin_of_each_kind_compiles_and_runs()
    {
        Places.Require("sh");
        scratch.Copy(Places.Released("1.0/plugins"));
        scratch.Compile("mine/First/First.dll", Directory.GetFiles(scratch.Folder, "*.cs").Select(File.ReadAllText), Compiler.Sdk);
        var exit = scratch.Relia("run", ".", "--json", "--plugins", "mine");

        // The crack starts at 1e-4 √100, and its life goes with the stress to the power −3.
        var medianLife = 2 * (Math.Pow(0.001, -0.5) - Math.Pow(0.016, -0.5)) / (1e-11 * Math.Pow(100 * Math.Sqrt(Math.PI), 3));
        Assert.Equal(0, exit.Code);
        Near.Relative(StandardNormal.Cdf(-Math.Log(medianLife / 400_000) / 0.3), exit["analyses/risk/probability"], 1e-4);
        Assert.Equal("risk Converged\n", File.ReadAllText(scratch["results/verdicts.txt"]));
    }

    /// <summary>Each value, with its path.</summary>
    private static IEnumerable<string> Leaves(string file) => Leaves(JsonNode.Parse(File.ReadAllText(file)));

    private static IEnumerable<string> Leaves(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Leaves(member.Value)),
        JsonArray items => items.SelectMany(Leaves),
        _ => [$"{node?.GetPath()} = {node?.ToJsonString()}"],
    };
}
