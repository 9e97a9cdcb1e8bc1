using ReliabilityFramework.ExternalCodes.Reading;
using ReliabilityFramework.ExternalCodes.Wrappers;

namespace ReliabilityFramework.ExternalCodes.OpenFoam;

/// <summary>Names a column of postProcessing/FUNCTION/TIME/FILE, in which each row starts with its time and brackets hold vectors.</summary>
internal sealed class TableRule : IValidatable
{
    public const string Folder = "postProcessing";

    /// <summary>A probe outside the mesh reads −1e300.</summary>
    private const double NotFound = 1e299;

    /// <summary>Fewer rows may agree by chance, at the turn of an oscillation.</summary>
    private const int LeastRows = 10;

    [Input("The function object's name in controlDict")]
    public required string Function { get; set; }

    [Input("Its file, such as p for a probe of the pressure, or force.dat")]
    public required string File { get; set; }

    [Input("The probe, counted from 0 as OpenFOAM does", Minimum = 0)]
    public int? Probe { get; set; }

    [Input("For a probe of a vector or tensor: its component, counted from 1", Minimum = 1)]
    public int? Component { get; set; }

    [Input("In place of 'probe': the heading of a column, such as total_x or Cd")]
    public string? Heading { get; set; }

    [Input("Or the number that comes this far after the time, counted from 1", Minimum = 1)]
    public int? Column { get; set; }

    [Input("Which of the rows is the output")]
    public Take Take { get; set; } = Take.Last;

    public void Validate(IMistakes mistakes)
    {
        RunPath.RequireInside([Function], nameof(Function), mistakes);
        RunPath.RequireInside([File], nameof(File), mistakes);
        if (new object?[] { Probe, Heading, Column }.Count(place => place is not null) != 1 || (Component is not null && Probe is null))
        {
            mistakes.Add("an output needs exactly one of 'probe', 'heading' and 'column'. A 'component' goes with a probe.");
        }
    }

    /// <param name="name">The output.</param>
    /// <param name="run">The run.</param>
    /// <param name="end">The solver's last time.</param>
    /// <param name="tolerance">The change allowed at the end, if the output must have settled.</param>
    public double Read(string name, ExternalRun run, double end, double? tolerance)
    {
        var lines = Written.Text(run, Newest(run)).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var rows = lines.Where(line => line[0] != '#').ToList();
        if (rows.Count == 0 || Math.Abs(Written.Number(Fields(rows[^1])[0], "a time") - end) > 1e-5 * Math.Abs(end))
        {
            throw new InvalidDataException($"'{File}' has no row for the last time, {end}. Let the function object write at every step.");
        }

        var column = ColumnOf(lines.LastOrDefault(line => line[0] == '#', ""), rows[^1]);
        if (tolerance is { } allowed)
        {
            var last = rows.TakeLast(Math.Max(rows.Count / 10, LeastRows)).Select(Value).ToList();
            if (last.Count < LeastRows || last.Max() - last.Min() > allowed * Math.Abs(last[^1]))
            {
                throw new InvalidDataException($"the output '{name}' has not settled: its last rows lie between {last.Min():G6} and {last.Max():G6}.");
            }
        }

        return Take.From(rows, Value);

        double Value(string row) => Written.Number(Fields(row).ElementAtOrDefault(column) ?? "", $"the output '{name}'") is var value and > -NotFound
            ? value
            : throw new InvalidDataException($"the probe of the output '{name}' lies outside the mesh.");
    }

    private static string[] Fields(string row) => row.Split([' ', '\t', '(', ')'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The folder is named after the time at which the solver started.</summary>
    private string Newest(ExternalRun run)
    {
        var folder = new DirectoryInfo(RunPath.Resolve(run, $"{Folder}/{Function}"));
        var newest = folder.Exists ? folder.GetDirectories().MaxBy(time => PrintedNumber.Parse(time.Name)) : null;
        return $"{Folder}/{Function}/{newest?.Name ?? throw new InvalidDataException($"no function object '{Function}' wrote a table.")}/{File}";
    }

    private int ColumnOf(string header, string row)
    {
        var count = Fields(row).Length - 1;
        if (Probe is { } probe)
        {
            var width = row.Contains('(') ? count / row.Count(letter => letter == '(') : 1;
            return (Component ?? (width == 1 ? 1 : int.MaxValue)) is var component && component <= width && probe < count / width
                ? probe * width + component
                : throw new InvalidDataException($"'{File}' has probes 0 to {count / width - 1}, each of {width} numbers. Mend 'probe' or 'component'.");
        }

        // Brackets group the headings of a vector, but are a part of a heading such as sum(phi).
        var headings = Patterns.Of(@"[^\s()]+(\([^\s()]*\))?").Matches(header.TrimStart('#')).Select(match => match.Value).ToList();
        return Column ?? (headings.Count == count + 1 && headings.IndexOf(Heading ?? "") is > 0 and var found
            ? found
            : throw new InvalidDataException($"no one column of '{File}' has the heading '{Heading}'. Its header is: {header}. Mend that, or use 'column'."));
    }
}
