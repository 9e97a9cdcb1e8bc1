using System.Text;
using CsCheck;

namespace ReliabilityFramework.Tests.Engine;

public sealed class MistakeTests
{
    private const string X = "'variables': { 'x': " + InProcess.StandardNormal + ", 'y': " + InProcess.StandardNormal + " }";
    private const string Crack = "'type': 'crack-growth', 'geometry': { 'type': 'constant', 'Y': 1 }, 'maxStress': 1, 'initialSize': 1";
    private const string Pit = "'type': 'wei-pit', 'initialSize': 0, 'current': 1";

    /// <summary>§ marks the place at which the one error must be reported.</summary>
    [Theory]
    [InlineData("§", "the file is empty")]
    [InlineData("§[]", "must be an object")]
    [InlineData("{ 'constants': { 'a': 1 §'b': 2 } }", "comma is missing")]
    [InlineData("{ 'constants': { 'a': 5§,25 } }", "decimal comma")]
    [InlineData("{ 'constants': { 'a': '5§,25' } }", "comma cannot stand in a number")]
    [InlineData("{ 'constants': { 'a': §b } }", "quotation marks")]
    [InlineData("{ 'constants': { 'a': §0x10 } }", "not a decimal number")]
    [InlineData("{ 'constants': { 'a': §NaN } }", "not a decimal number")]
    [InlineData("{ 'constants': { 'a': 1 }§", "cut short")]
    [InlineData("{ } §}", "text after the end")]
    [InlineData("{ 'format': §2, 'novelty': 1 }", "format 2")]
    [InlineData("{ §'variabels': { 'x': " + InProcess.StandardNormal + " }, 'models': { 'a': 'x' } }", "Did you mean 'variables'")]
    [InlineData("{ 'title': 'a', §'Title': 'b' }", "already given")]
    [InlineData("{ 'constants': { 'a': 1, /* again */ §'a': 2 } }", "already given")]
    [InlineData("{ 'constants': { 'a': 1 }, 'models': { §'a': '2' } }", "already the name of a constant")]
    [InlineData("{ 'constants': { §'a-b': 1 } }", "cannot be a name")]
    [InlineData("{ " + X + ", 'constants': { 'a': '§2 * x' } }", "must be constant")]
    [InlineData("{ 'constants': { 'a': '§log(-1)' } }", @"log\(-1\) is NaN")]
    [InlineData("{ 'constants': { 'stress': 1 }, 'models': { 'a': '\\t\\u0031 + §stres' } }", "unknown name 'stres'. Did you mean 'stress'")]
    [InlineData("{ 'constants': { 'E': 1 }, 'models': { 'a': '§e' } }", "Did you mean 'E'")]
    [InlineData("{ 'models': { 'a': '§sqr(2)' } }", "Did you mean 'sqrt'")]
    [InlineData("{ 'models': { 'a': '§atan2(2)' } }", "takes 2 arguments, not 1")]
    [InlineData("{ 'models': { 'a': '2 §pi' } }", "operator is missing")]
    [InlineData("{ 'models': { 'a': '(1 + 2§' } }", @"ends where '\)'")]
    [InlineData("{ 'models': { 'a': '§1 < 2' } }", "a number is needed")]
    [InlineData("{ 'models': { §'a': 'b', 'b': 'c + 1', 'c': 'a', 'd': 'a' } }", "a -> b -> c -> a")]
    [InlineData("{ 'events': { §'a': 'not b', 'b': 'a or a' } }", "a -> b -> a")]
    [InlineData("{ " + X + ", 'events': { 'e': '§x - 1' } }", "a condition is needed")]
    [InlineData("{ " + X + ", 'events': { 'e': '§x' } }", "an event is needed")]
    [InlineData("{ " + X + ", 'events': { 'e': 'x §== 1' } }", "Compare with")]
    [InlineData("{ " + X + ", 'events': { 'e': '0 < x §< 1' } }", "cannot be chained")]
    [InlineData("{ " + X + ", 'events': { 'e': '§atleast(3, x > 0, y > 0)' } }", "from 1 to 2")]
    [InlineData("{ 'events': { 'e': { 'probability': §1.2 } } }", "from 0 to 1")]
    [InlineData("{ 'events': { 'e': §0.2 } }", "probability")]
    [InlineData("{ 'variables': { 'x': { 'distribution': §'lognorml' } }, 'events': { 'e': 'x > 1' } }", "Did you mean 'lognormal'")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'normal', 'mean': 1, §'stdd': 1 } } }", "Did you mean 'std'")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'normal', 'mean': 1, 'std': §-1 } } }", "'std' must be above 0")]
    [InlineData("{ 'variables': { 'x': §{ 'distribution': 'normal', 'mean': 1, 'std': 1, 'cov': 1 } } }", "takes 'mean' and 'std'")]
    [InlineData("{ 'variables': { 'x': §{ 'distribution': 'weibull', 'mean': 1, 'shape': 2 } } }", "takes 'shape' and 'scale'")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'normal', 'mean': 0, 'cov': §1 } } }", "no scatter")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'lognormal', 'mean': §-1, 'std': 1 } } }", "must be above 0")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'beta', 'mean': 0.5, 'std': §0.6 } } }", "must be below 0.5")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'binomial', 'trials': §2.5, 'probability': 0.5 } } }", "whole number")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'discrete', 'values': [1, 2], 'probabilities': §[0.5, 0.4] } } }", "add up to 1")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'tabular', 'values': [1, 2], 'cdf': §[0, 0.9] } } }", "from 0 to 1")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'uniform', 'lower': 0, 'upper': 1, 'truncate': §[2, 3] } } }", "leaves no probability")]
    [InlineData("{ 'variables': { 'x': { 'distribution': 'uniform', 'lower': 0, 'upper': 1, 'truncate': §[0.5] } } }", @"\[lower, upper\]")]
    [InlineData("{ " + X + ", 'correlations': [['x', §'w', 0.5]] }", "no variable")]
    [InlineData("{ " + X + ", 'correlations': [§['x', 'y', 1.5]] }", "between -1 and 1")]
    [InlineData("{ " + X + ", 'correlations': [['x', 'y', 0.5], §['y', 'x', 0.5]] }", "already given")]
    [InlineData("{ " + X + ", 'correlations': [['x', 'y', 0.5, §'spearmen']] }", "Did you mean 'spearman'")]
    [InlineData("{ 'models': { 'c': §{ " + Crack + ", 'law': { 'type': 'paris', 'C': 1, 'n': 3 } } } }", "'finalSize', 'toughness' or both")]
    [InlineData("{ 'models': { 'c': { " + Crack + ", 'finalSize': 2, 'law': §{ 'type': 'paris', 'C': 1 } }, 'd': 'c.life' } }", "needs 'n'")]
    [InlineData("{ 'models': { 'c': { " + Crack + ", 'finalSize': 2, 'law': { 'type': §'wei-pit' } } } }", "unknown growth law")]
    [InlineData("{ 'models': { 'p': { " + Pit + " }, 'd': '§p.size' } }", "needs the input 'time'")]
    [InlineData("{ 'models': { 'p': { " + Pit + " }, 'd': '§p.life' } }", "needs the input 'finalSize'")]
    [InlineData("{ 'models': { 'p': { " + Pit + ", 'time': 1 }, 'd': '§p.sise' } }", "Did you mean 'size'")]
    [InlineData("{ 'models': { 'p': { " + Pit + ", 'time': 1 }, 'd': '§p' } }", "p.size")]
    [InlineData("{ 'models': { 'm': §{ 'type': 'stillborn' } } }", "no licence was found")]
    [InlineData("{ 'analyses': { 'a': §{ } } }", "either an 'event' or a 'response'")]
    [InlineData("{ " + X + ", 'analyses': { 'a': { 'event': 'x > 1', 'samples': §0 } } }", "at least 1")]
    [InlineData("{ " + X + ", 'analyses': { 'a': { 'event': 'x > 1', §'sample': 10 } } }", "Did you mean 'samples'")]
    [InlineData("{ " + X + ", 'analyses': { 'a': { 'event': 'x > 1', 'levels': §[1] } } }", "belong to a 'response'")]
    [InlineData("{ " + X + ", 'analyses': { 'a': { 'event': 'x > 1', 'set': { §'k': 1 } } } }", "cannot be set")]
    [InlineData("{ 'outputs': [{ 'type': §'jsn' }] }", "Did you mean 'json'")]
    public void A_mistake_is_reported_once_at_its_place(string marked, string pattern)
    {
        var mistake = Assert.Single(InProcess.Mistakes(marked.Replace("§", "", StringComparison.Ordinal)));
        Assert.StartsWith($"problem.json:1:{marked.IndexOf('§', StringComparison.Ordinal) + 1}: error: ", mistake);
        Assert.Matches(pattern, mistake);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Every_mistake_is_reported_together_in_the_order_of_the_file(string lineEnding)
    {
        var mistakes = InProcess.Mistakes("""
            { 'events': { 'e': 'x > limt' }, // a comment
              'constants': { 'limit': 1 },
              /* and a
                 longer one */ 'variables': { 'x': { 'distribution': 'normal', 'mean': 0, 'std': -1, 'colour': 1 } },
              'models': { 'm': '1 +' } }
            """.ReplaceLineEndings(lineEnding));

        Assert.Equal(["1:25", "4:86", "4:90", "5:24"], mistakes.Select(mistake => string.Join(':', mistake.Split(':')[1..3])));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("iso-8859-1", false)]
    public void A_file_reads_the_same_in_any_encoding(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = """{ "$schema": "x", "Title": "Träger", "constants": { "description": "d", "größe": 010, "b": " 5D0 ", }, }""";
        using var scratch = new Scratch().Write("problem.json", [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);

        Assert.Equal("Träger", scratch.Load().Title);
        Assert.Equal([("größe", 10.0), ("b", 5.0)], scratch.Eval().Select(value => (value.Key, value.Value.Value)));
    }

    [Theory]
    [InlineData("{ 'models': { 'y': '", "(")]
    [InlineData("{ 'models': { 'y': '", "-")]
    [InlineData("{ 'models': { 'y': '", "2^")]
    [InlineData("{ 'events': { 'y': '", "not ")]
    [InlineData("{ 'models': ", "[")]
    public void Endless_nesting_is_refused(string start, string repeated) =>
        Assert.Contains(
            "deep",
            Assert.Single(InProcess.Mistakes(start + string.Concat(Enumerable.Repeat(repeated, 100_000)) + "' } }")),
            StringComparison.Ordinal);

    [Fact]
    public void A_file_beyond_the_limit_is_refused()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch["problem.json"]))
        {
            file.SetLength((256 << 20) + 1);
        }

        Assert.Contains("256 MB", Assert.Single(scratch.Mistakes()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_expression_gives_a_value_or_a_located_error()
    {
        const string Valid = "if(x > 1 and not x >= 3, -x^2, max(1.5D-3, atan2(x, pi)) / sqrt(x))";
        string[] pieces = ["", "(", ")", ",", "^", "-", "**", "<", "x", "if(", " or ", "1e999", ".", "e", "≤", "−", "=", "atleast(2,"];
        var random = new PCG(2, 2);
        var edit = Gen.Select(Gen.Int[0, Valid.Length - 3], Gen.Int[0, 3], Gen.Int[0, pieces.Length - 1].Select(index => pieces[index]));
        var evaluated = 0;
        for (var trial = 0; trial < 500; trial++)
        {
            var (at, removed, inserted) = edit.Generate(random, null, out _);
            var formula = Valid.Remove(at, removed).Insert(at, inserted);
            using var scratch = new Scratch().Problem($"{{ 'variables': {{ 'x': {InProcess.StandardNormal} }}, 'models': {{ 'y': '{formula}' }} }}");
            var mistakes = scratch.Mistakes();
            Assert.All(mistakes, mistake => Assert.Matches(@"^problem\.json:1:\d+: error: ", mistake));
            evaluated += mistakes.Count == 0 && scratch.Eval().ContainsKey("y") ? 1 : 0;
        }

        Assert.InRange(evaluated, 10, 490);
    }

    [Fact]
    public void A_damaged_problem_gives_located_errors_and_never_an_exception()
    {
        var valid = File.ReadAllText(Path.Combine(Places.Repository, "samples", "lap-joint", "problem.json"));
        string[] pieces = ["", "\"", ",", ":", "{", "}", "[", "]", "(", "-", "0", "1e308", "null", "n", " and ", "\\", "/*", ".", "stress"];
        var random = new PCG(1, 1);
        var edit = Gen.Select(Gen.Int[0, valid.Length - 12], Gen.Int[0, 10], Gen.Int[0, pieces.Length - 1].Select(index => pieces[index]));
        for (var trial = 0; trial < 500; trial++)
        {
            var (at, removed, inserted) = edit.Generate(random, null, out _);
            using var scratch = new Scratch().Write("problem.json", valid.Remove(at, removed).Insert(at, inserted));
            Assert.All(scratch.Mistakes(), mistake => Assert.Matches(@"^problem\.json:\d+:\d+: error: ", mistake));
        }
    }
}
