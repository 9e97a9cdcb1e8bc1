using System.Text;
using ReliabilityFramework.Kernel;

namespace ReliabilityFramework.Tests.Plugins.ExternalCodes;

public sealed class LargeLogTests
{
    [Theory]
    [InlineData(@"^step (\d+)\nvalue (\d+)$")]
    [InlineData(@"(?<=7\n)value \d+")]
    [InlineData(@"\Astep \d+|\d+\n\z")]
    [InlineData(@"\d+")]
    [InlineData(@"(?s).*value (\d+)")]
    public void A_sliding_window_finds_just_what_the_whole_text_holds(string pattern)
    {
        var text = new StringBuilder();
        for (var step = 0; text.Length < 2.5 * LogSearch.Window; step++)
        {
            text.Append("step ").Append(step).Append("\r\nvalue ").Append(3 * step).Append("\r\n").Append('-', step % 200).Append('\r');
        }

        using var scratch = new Scratch().Write("log", text.Append("5\n").ToString());
        var expected = Patterns.Of(pattern).Matches(text.ToString().ReplaceLineEndings("\n")).Select(match => match.Value).ToList();
        Assert.NotEmpty(expected);
        Assert.Equal(expected, LogSearch.Matches(pattern, [scratch["log"]]).Select(found => found.Match.Value));
    }

    [Fact]
    public void A_match_that_the_window_would_cut_short_is_refused()
    {
        using var scratch = new Scratch().Write("log", "x = " + new string('1', 2 * LogSearch.Window));
        var refusal = Assert.Throws<InvalidDataException>(() => LogSearch.First(@"x = (\d+)", [scratch["log"]]));
        Assert.Contains("within a few lines", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_log_that_is_larger_than_the_hosts_memory_is_searched()
    {
        Places.Require("sh", "yes", "head");
        using var scratch = new Scratch().Problem("""
            { 'models': { 'fe': { 'type': 'external', 'success': '^done$', 'failure': 'ERROR',
              'command': ['sh', '-c', 'echo y = 1; yes an iteration of no interest | head -c 300000000; echo; echo y = 2; echo done'],
              'outcomes': [{ 'when': 'diverged', 'outputs': { 'a': 0, 'b': 0 } }],
              'outputs': { 'a': { 'regex': '^y = (.*)', 'take': 'last' }, 'b': { 'after': 'y =', 'take': 'sum' } } } } }
            """);
        scratch.Environment["DOTNET_GCHeapHardLimit"] = $"{200 << 20:x}";

        var exit = scratch.Relia("eval", ".");
        Assert.True(exit.Code == 0, exit.Error);
        Assert.Matches(@"(?s)fe\.a\W+2\b.*fe\.b\W+3\b", exit.Out);
    }
}
