using System.Globalization;
using System.Text.RegularExpressions;
using ReliabilityFramework.ExternalCodes.Reading;

namespace ReliabilityFramework.ExternalCodes.Calculix;

/// <summary>The printed results of CalculiX.</summary>
internal sealed partial class DatFile(string text)
{
    private List<ResultBlock>? blocks;

    /// <summary>A set's total force is a block of one row, with no node.</summary>
    public List<ResultBlock> Blocks => blocks ??=
    [
        .. DatBlock.ReadAll(text.Split('\n'))
            .Where(block => block.Name is "displacements" or "forces" or "stresses" or "total force")
            .Select(BlockOf)
            .OrderByDescending(block => block.Rows[0].Id == 0),
    ];

    // The headings are letter-spaced. Later tables use the mode numbers again, so only the first run of rows counts.
    [GeneratedRegex(@"E I G E N V A L U E   O U T P U T[^0-9]*\n(?<row> +[0-9]+ .*\n)+")]
    private static partial Regex Frequencies { get; }

    [GeneratedRegex(@"B U C K L I N G   F A C T O R   O U T P U T[^0-9]*\n(?<row> +[0-9]+ .*\n)+")]
    private static partial Regex BucklingFactors { get; }

    /// <summary>For each step of that kind, the value of each mode.</summary>
    public IEnumerable<List<double>> Modes(Quantity quantity)
    {
        var (pattern, column) = quantity == Quantity.Frequency ? (Frequencies, 3) : (BucklingFactors, 1);
        return pattern.Matches(text).Select(match => RowsOf(match).Select(fields => Written.Number(fields[column], "a mode's value in job.dat")).ToList());
    }

    private static IEnumerable<string[]> RowsOf(Match match) =>
        match.Groups["row"].Captures.Select(row => row.Value.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    private static ResultBlock BlockOf(DatBlock block)
    {
        var rows = block.Rows.Select(row => row.Fields).Select(fields => block.Name switch
        {
            "total force" => (0, Numbers(fields, 0, 1, 2)),
            "stresses" => (int.Parse(fields[0], CultureInfo.InvariantCulture), Numbers(fields, DatBlock.StressFields)),
            _ => (int.Parse(fields[0], CultureInfo.InvariantCulture), Numbers(fields, 1, 2, 3)),
        });
        var time = Written.Number(block.Time, "a time in job.dat");
        return new(block.Name == "total force" ? BlockKind.Forces.Dat : block.Name, block.Set, Step: 1, time, [.. rows]);
    }

    private static double[] Numbers(string[] fields, params int[] columns) =>
        [.. columns.Select(column => Written.Number(fields.ElementAtOrDefault(column) ?? "", "a result in job.dat"))];
}
