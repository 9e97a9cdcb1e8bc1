using System.Security.Cryptography;

namespace ReliabilityFramework.Tests.Host;

public sealed class CompareTests : IDisposable
{
    private readonly Scratch scratch = new Scratch().Write("loads.csv", "load\n1\n2\n3\n4\n").Problem($$"""
        { 'constants': { 'limit': 4 }, 'outputs': [{ 'type': 'json' }],
          'variables': { 'x': {{InProcess.StandardNormal}},
                         'load': { 'distribution': 'discrete', 'values': { 'file': 'loads.csv', 'column': 'load' },
                                   'probabilities': [0.25, 0.25, 0.25, 0.25] } },
          'analyses': { 'risk': { 'solver': 'monte-carlo', 'event': 'load + x > limit', 'samples': 20000 } } }
        """);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_edited_table_changes_the_record_with_the_answer()
    {
        var first = StudyResult.FromJson(scratch.Relia("run", ".", "--out", "a", "--json").Out);
        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(scratch["loads.csv"])));
        scratch.Edit("loads.csv", "4", "5").Relia("run", ".", "--out", "b");
        var said = Compare();

        Assert.Equal(hash, first.Provenance.Files["loads.csv"]);
        Assert.Contains("the file 'loads.csv' has changed", said, StringComparison.Ordinal);
        Assert.DoesNotContain("the problem file", said, StringComparison.Ordinal);
        Assert.Contains("DIFFER by more than their errors", said, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_seed_is_within_the_errors()
    {
        scratch.Relia("run", ".", "--out", "a");
        scratch.Relia("run", ".", "--out", "b", "--seed", "2");

        Assert.Contains("within their errors", Compare(), StringComparison.Ordinal);
    }

    [Fact]
    public void Edited_lines_and_settings_are_shown()
    {
        scratch.Relia("run", ".", "--out", "a", "--set", "limit=3");
        scratch.Edit("problem.json", "20000", "30000").Relia("run", ".", "--out", "b", "--set", "limit=3.5");

        Assert.Matches(@"(?s)'limit' was 3, then 3\.5.*- line 5: .*20000.*\+ line 5: .*30000", Compare());
    }

    [Fact]
    public void A_result_of_the_first_release_is_the_same_as_itself()
    {
        var released = Places.Released("1.0/result.json");
        var exit = scratch.Relia("compare", released, released);

        Assert.Equal(0, exit.Code);
        Assert.Matches("(?s)Nothing that is recorded has changed.*the same", exit.Out);
        Assert.DoesNotContain("DIFFER", exit.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_result_is_bad_input()
    {
        var released = Places.Released("1.0/result.json");

        Assert.Equal(2, scratch.Relia("compare", released).Code);
        Assert.Equal(2, scratch.Relia("compare", released, "absent.json").Code);
    }

    private string Compare()
    {
        var exit = scratch.Relia("compare", "a/result.json", "b/result.json");
        Assert.True(exit.Code == 0, exit.Error);
        return exit.Out;
    }
}
