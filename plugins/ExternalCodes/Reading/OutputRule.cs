using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using nietras.SeparatedValues;
using ReliabilityFramework.ExternalCodes.Wrappers;

namespace ReliabilityFramework.ExternalCodes.Reading;

/// <summary>Finds one number in what a program wrote, or keeps a whole file.</summary>
internal sealed class OutputRule : IValidatable
{
    [Input("The file of the run folder to read; standard output if absent")]
    public string? File { get; set; }

    [Input("A regular expression whose group 1 is the number")]
    public string? Regex { get; set; }

    [Input("Text after which the number stands, by 'line' and 'column' or 'characters'")]
    public string? After { get; set; }

    [Input("How many lines below that text; 0, the default, is the rest of its own line", Minimum = 0)]
    public int? Line { get; set; }

    [Input("How many lines from there on hold values; 1 if absent", Minimum = 1)]
    public int? Lines { get; set; }

    [Input("The field of that line, counted from 1, between blanks or commas; 1 if absent", Minimum = 1)]
    public int? Column { get; set; }

    [Input("In place of 'column': the first and the last character of a field of fixed width, counted from 1", Minimum = 1)]
    public IReadOnlyList<int>? Characters { get; set; }

    [Input("The heading of a column of a CSV file")]
    public string? Csv { get; set; }

    [Input("A JSONPath, such as results.stress[*]")]
    public string? Json { get; set; }

    [Input("Which of many matches is the output; the first if absent")]
    public Take? Take { get; set; }

    [Input("Whether the output is the file itself, for another code to 'receive'")]
    public bool Keep { get; set; }

    public void Validate(IMistakes mistakes)
    {
        RunPath.RequireInside(File is null ? [] : [File], nameof(File), mistakes);
        if (new[] { Regex, After, Csv, Json, Keep ? "keep" : null }.Count(rule => rule?.Length > 0) != 1)
        {
            mistakes.Add("an output needs exactly one of 'regex', 'after', 'csv', 'json' and 'keep'.");
        }
        else if (After is null && ((Line ?? Lines ?? Column) is not null || Characters is not null))
        {
            mistakes.Add("'line', 'lines', 'column' and 'characters' go with 'after'.");
        }
        else if (Characters is not null && (Column is not null || Characters is not [var first, var last] || last < first))
        {
            mistakes.Add("'characters' must be [first, last], and stands in place of 'column'.", nameof(Characters));
        }
        else if (Keep && Take is not null)
        {
            mistakes.Add("a file that is kept has no matches to choose from. Remove 'take'.", nameof(Take));
        }

        if (Patterns.Check(Regex, nameof(Regex), mistakes)?.GetGroupNumbers().Contains(1) == false)
        {
            mistakes.Add("this 'regex' has no group. Put round brackets around the part that is the number.", nameof(Regex));
        }

        try
        {
            _ = Json is null || new JObject().SelectTokens(Json).Any();
        }
        catch (JsonException exception)
        {
            mistakes.Add($"this is no JSONPath. {exception.Message}", nameof(Json));
        }
    }

    public double Read(string name, ExternalRun run)
    {
        if (Keep)
        {
            return run.Kept.Keep(Written.Path(run, File));
        }

        var path = Written.Path(run, File);
        var found = Regex is not null ? LogSearch.Matches(Regex, [path]).Select(found => found.Match.Groups[1].Value)
            : After is not null ? AfterAnchor(path, After)
            : Csv is not null ? InColumn(Written.Text(run, File), Csv)
            : JToken.Parse(Written.Text(run, File)).SelectTokens(Json ?? "").Select(token => token.ToString(Formatting.None).Trim('"'));
        return found.Any()
            ? (Take ?? Reading.Take.First).From(found, field => Written.Number(field, $"the output '{name}'"))
            : throw new InvalidDataException($"the rule of the output '{name}' matches nothing in {Written.Name(File)}.");
    }

    private static List<string> InColumn(string text, string heading)
    {
        // A title may stand above the header.
        var lines = text.Split('\n').Where(line => line.Trim(' ', '\t', ',', ';').Length > 0).ToList();
        var header = lines.FindIndex(line => line.Split(',', ';', '\t').Any(cell => cell.Trim(' ', '"').Equals(heading, StringComparison.OrdinalIgnoreCase)));
        using var reader = Sep.Reader(options => options with { Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true })
            .FromText(string.Join('\n', lines.Skip(header)));
        var names = reader.Header.ColNames.ToList();
        var column = names.Contains(heading) ? names.IndexOf(heading) : names.FindIndex(name => name.Equals(heading, StringComparison.OrdinalIgnoreCase));
        var cells = new List<string>();
        foreach (var row in reader)
        {
            cells.Add(column < 0 ? throw new InvalidDataException($"there is no column '{heading}', but only {string.Join(", ", names.Take(20))}.")
                : row.ColCount != names.Count ? throw new InvalidDataException($"the row '{row.ToString()}' does not have the header's {names.Count} cells.")
                : row[column].ToString());
        }

        return cells;
    }

    /// <summary>A line or a field that is missing is empty, and so no number.</summary>
    private IEnumerable<string> AfterAnchor(string path, string anchor)
    {
        var wanted = Lines ?? 1;
        var open = new Queue<(long Line, List<string> Fields)>();
        var number = 0L;
        foreach (var line in System.IO.File.ReadLines(path))
        {
            number++;
            var start = line.IndexOf(anchor, StringComparison.Ordinal);
            if (start >= 0)
            {
                open.Enqueue((number, []));
            }

            foreach (var (anchorLine, fields) in open)
            {
                if (number - anchorLine >= (Line ?? 0))
                {
                    fields.Add(FieldOf(number == anchorLine && Characters is null ? line[(start + anchor.Length)..] : line));
                }
            }

            if (open.TryPeek(out var oldest) && oldest.Fields.Count == wanted)
            {
                foreach (var field in open.Dequeue().Fields)
                {
                    yield return field;
                }
            }
        }

        foreach (var field in open.SelectMany(table => table.Fields.Concat(Enumerable.Repeat("", wanted - table.Fields.Count))))
        {
            yield return field;
        }
    }

    /// <summary>A comma with no blank parts only numbers that have points: 1,5 and 1,234.5 may each be one number, and are refused.</summary>
    private string FieldOf(string line)
    {
        if (Characters is [var first, var last])
        {
            return line.PadRight(last)[(first - 1)..last];
        }

        var words = Patterns.Of(@"\s*,\s+|\s+,\s*|\s+").Split(line.Trim());
        var fields = words.SelectMany(
            word => word.Split(',') is var parts && parts.All(part => part.Contains('.') || !part.Any(char.IsDigit)) ? parts : [word]);
        return fields.ElementAtOrDefault((Column ?? 1) - 1) ?? "";
    }
}
