using System.Text.RegularExpressions;

namespace ReliabilityFramework.Kernel;

/// <summary>A printed row, with its line in the file, from 1.</summary>
internal readonly record struct DatRow(int Line, string[] Fields);

/// <summary>One table of a CalculiX .dat file, under a heading such as "stresses (…) for set EALL and time 1.0".</summary>
internal sealed partial record DatBlock(string Name, string Set, string Time, List<DatRow> Rows)
{
    /// <summary>The fields of a row of stresses that hold xx, yy, zz, xy, yz and zx. The file has xz before yz.</summary>
    public static int[] StressFields { get; } = [2, 3, 4, 5, 7, 6];

    [GeneratedRegex(@"^(?<name>[a-z ]+?) \(.*\) for set (?<set>\S+) +and time +(?<time>\S+)$")]
    private static partial Regex Heading { get; }

    /// <summary>The tables that have rows. Each ends at the first empty line after them, or at the next heading.</summary>
    public static List<DatBlock> ReadAll(IEnumerable<string> lines)
    {
        var blocks = new List<DatBlock>();
        DatBlock? open = null;
        foreach (var (index, text) in lines.Index())
        {
            var line = text.Trim();
            if (line.Length == 0)
            {
                open = open?.Rows.Count > 0 ? null : open;
            }
            else if (char.IsLower(line[0]))
            {
                open = Begin(line);
            }
            else if (open is not null)
            {
                if (open.Rows.Count == 0)
                {
                    blocks.Add(open);
                }

                open.Rows.Add(new(index + 1, line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
            }
        }

        return blocks;
    }

    private static DatBlock? Begin(string line) => Heading.Match(line) is { Success: true, Groups: var parts }
        ? new(parts["name"].Value, parts["set"].Value, parts["time"].Value, [])
        : null;
}
