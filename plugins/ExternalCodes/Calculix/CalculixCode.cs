using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using ReliabilityFramework.ExternalCodes.Meshes;
using ReliabilityFramework.ExternalCodes.Reading;
using ReliabilityFramework.ExternalCodes.Wrappers;

namespace ReliabilityFramework.ExternalCodes.Calculix;

/// <summary>CalculiX exits with 0 after many errors, so a run counts only if its log, its files and its displacements all look sound.</summary>
[Extension("calculix", "Runs CalculiX, checks the run, and reads displacements, stresses, reactions, frequencies and buckling factors by name.")]
internal sealed partial class CalculixCode : Wrapper
{
    private const string DeckName = "job.inp";
    private const int WidestNumber = 20;

    [Input("The template of the input deck, which becomes job.inp")]
    public required ITemplate Deck { get; set; }

    [Input("The solver's program")]
    public string Program { get; set; } = "ccx";

    [Input("The threads of one run; more than one changes the last digits", Minimum = 1)]
    public int Cores { get; set; } = 1;

    [Input("Parts of the text of each *WARNING that is harmless; any other fails the run")]
    public IReadOnlyList<string> AllowWarnings { get; set; } = [];

    [Input("The displacement beyond which the model counts as unsupported; 10 times its size if absent", Above = 0)]
    public double? MaxDisplacement { get; set; }

    [Input("Each output's name, with the result that it is")]
    public required IReadOnlyDictionary<string, ResultRule> Outputs { get; set; }

    public override IReadOnlyList<string> OutputNames => [.. Outputs.Keys];

    protected override IEnumerable<string> Programs => [Program];

    protected override IEnumerable<string> OwnFiles => [DeckName];

    [GeneratedRegex("[^, ]{21}")]
    private static partial Regex LongWord { get; }

    public override IReadOnlyList<double> ReadOutputs(ExternalRun run)
    {
        CheckLog(Written.Log(run));
        var results = new Results(run, KeywordDeck.ReadWithIncludes(RunPath.Resolve(run, DeckName)));
        foreach (var step in Outputs.Values.Where(rule => !rule.IsModal).Select(rule => results.StepOf(rule.Step)).Distinct())
        {
            results.CheckSupports(step, MaxDisplacement);
        }

        return [.. Outputs.Select(output => output.Value.Read(output.Key, results))];
    }

    protected override void WriteOwnFiles(ExternalRun run) => Deck.WriteTo(RunPath.Resolve(run, DeckName));

    protected override IEnumerable<Command> Commands(ExternalRun run)
    {
        var deck = KeywordDeck.ReadWithIncludes(RunPath.Resolve(run, DeckName));
        CheckWidths(deck);

        // The run store knows a run by its folder, and a file may be included from elsewhere.
        File.WriteAllBytes(RunPath.Resolve(run, "relia.deck-hash"), SHA256.HashData(Encoding.Latin1.GetBytes(string.Join('\n', deck.Lines))));
        var threads = new Dictionary<string, string> { ["OMP_NUM_THREADS"] = Cores.ToString(CultureInfo.InvariantCulture) };
        return [CommandOf([Program, "-i", "job"], run) with { Environment = threads }];
    }

    private static void CheckWidths(KeywordDeck deck)
    {
        var fields = deck.Cards.SelectMany(card => card.Lines).Where(line => LongWord.IsMatch(deck.Lines[line])).SelectMany(deck.Fields);
        if (fields.FirstOrDefault(field => field.Length > WidestNumber && PrintedNumber.Parse(field) is not null) is { } wide)
        {
            throw new InvalidDataException($"the deck holds {wide}, and CalculiX would silently read only its first {WidestNumber} characters. Shorten it.");
        }
    }

    private void CheckLog(string[] log)
    {
        // A message goes on over its indented lines.
        foreach (var (match, _) in LogSearch.Matches(@"\*(ERROR|WARNING).*(\n {5,}[^*\s].*)*", log))
        {
            var message = Patterns.Of(@"\s+").Replace(match.Value, " ").Trim();
            var isWarning = match.Groups[1].Value == "WARNING";
            if (!isWarning || !AllowWarnings.Any(text => message.Contains(text, StringComparison.OrdinalIgnoreCase)))
            {
                var advice = isWarning ? " If that is harmless, put a part of its text in 'allowWarnings'." : "";
                throw new InvalidDataException($"CalculiX says \"{LogSearch.Quote(message)}\".{advice}");
            }
        }

        if (LogSearch.First("Job finished", log) is null)
        {
            throw new InvalidDataException("CalculiX did not say 'Job finished'.");
        }
    }
}
