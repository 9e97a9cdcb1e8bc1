using System.Globalization;
using ReliabilityFramework.ExternalCodes.Contours;
using ReliabilityFramework.ExternalCodes.Reading;

namespace ReliabilityFramework.ExternalCodes.Calculix;

/// <summary>The nodal results of CalculiX. Values run together, so lines are cut by width: 3 for the key, 10 for a node, 12 for each value.</summary>
internal sealed class FrdFile
{
    /// <summary>The VTK cell type of each element type, which counts from 1.</summary>
    private static readonly int[] CellTypes = [12, 13, 10, 25, 26, 24, 5, 22, 9, 23, 3, 21];

    private readonly string[] lines;
    private readonly Dictionary<(string Name, int Step), List<Lazy<ResultBlock>>> blocks = [];

    public FrdFile(string text)
    {
        lines = text.TrimEnd().Split('\n');
        if (lines[^1].Trim() != "9999")
        {
            throw new InvalidDataException("job.frd is cut short, or is binary. Use *NODE FILE and *EL FILE, and not *NODE OUTPUT.");
        }

        var (step, time) = (0, 0.0);
        foreach (var (index, line) in lines.Index())
        {
            step = Starts(line, "    1PSTEP") ? Whole(line, 48, 12) : step;
            time = Starts(line, "  100C") ? Written.Number(line[12..24], "a time in job.frd") : time;
            if (Starts(line, " -4"))
            {
                var heading = new ResultBlock(line[5..13].Trim(), Set: null, step, time, []);
                blocks.TryAdd((heading.Name, step), []);
                blocks[(heading.Name, step)].Add(new(() => heading with { Rows = [.. NodeRows(index)] }));
            }
        }
    }

    /// <summary>The blocks of all of a step's increments, or only that of its last.</summary>
    public List<ResultBlock> Increments(string name, int step, bool all) =>
        [.. blocks.GetValueOrDefault((name, step), []).TakeLast(all ? int.MaxValue : 1).Select(block => block.Value)];

    /// <summary>The mesh with a value at each node. Elements whose nodes have none are left out.</summary>
    public VtkFile ToVtk(IReadOnlyDictionary<int, double> field)
    {
        var nodes = NodeRows(Array.FindIndex(lines, line => Starts(line, "    2C"))).Where(node => field.ContainsKey(node.Id)).ToList();
        var indexes = nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index);
        var cells = from element in Elements()
                    where element.Nodes.TrueForAll(indexes.ContainsKey)
                    select (CellTypes[element.Type - 1], InVtkOrder(element.Type, element.Nodes.ConvertAll(node => indexes[node])));
        return VtkFile.Of([.. nodes.Select(node => node.Values)], [.. cells], [.. nodes.Select(node => field[node.Id])]);
    }

    private static bool Starts(string line, string key) => line.StartsWith(key, StringComparison.Ordinal);

    private static int Whole(string line, int start, int width) => int.Parse(line.AsSpan(start, width), CultureInfo.InvariantCulture);

    private static double[] Values(string line) =>
        [.. Enumerable.Range(0, (line.Length - 13) / 12).Select(field => Written.Number(line.Substring(13 + 12 * field, 12), "a result in job.frd"))];

    /// <summary>In a quadratic brick or wedge, VTK has the middles of the top edges before those of the upright ones.</summary>
    private static int[] InVtkOrder(int type, List<int> nodes) => type switch
    {
        4 => [.. nodes[..12], .. nodes[16..], .. nodes[12..16]],
        5 => [.. nodes[..9], .. nodes[12..], .. nodes[9..12]],
        _ => [.. nodes],
    };

    private IEnumerable<string> Body(int heading) => lines.Skip(heading + 1).TakeWhile(line => !Starts(line, " -3"));

    private IEnumerable<(int Id, double[] Values)> NodeRows(int heading) =>
        from line in Body(heading)
        where Starts(line, " -1")
        select (Whole(line, 3, 10), Values(line.TrimEnd()));

    private List<(int Type, List<int> Nodes)> Elements()
    {
        var elements = new List<(int Type, List<int> Nodes)>();
        foreach (var line in Body(Array.FindIndex(lines, line => Starts(line, "    3C"))))
        {
            if (Starts(line, " -1"))
            {
                elements.Add((Whole(line, 13, 5), []));
            }
            else
            {
                elements[^1].Nodes.AddRange(line[3..].TrimEnd().Chunk(10).Select(field => int.Parse(field, CultureInfo.InvariantCulture)));
            }
        }

        return elements;
    }
}
