using System.Globalization;
using System.Text;
using ReliabilityFramework.ExternalCodes.Reading;

namespace ReliabilityFramework.ExternalCodes.Contours;

/// <summary>A mesh with one value at each node, in VTK's legacy text format.</summary>
/// <param name="Mesh">The file's text before POINT_DATA.</param>
/// <param name="Values">The first scalar after it.</param>
internal sealed record VtkFile(string Mesh, double[] Values)
{
    public static VtkFile Of(IReadOnlyList<double[]> points, IReadOnlyList<(int Type, int[] Points)> cells, double[] values)
    {
        string[] lines =
        [
            "# vtk DataFile Version 3.0", "relia", "ASCII", "DATASET UNSTRUCTURED_GRID",
            $"POINTS {points.Count} double",
            .. points.Select(point => string.Join(' ', point.Select(Text))),
            $"CELLS {cells.Count} {cells.Sum(cell => cell.Points.Length + 1)}",
            .. cells.Select(cell => $"{cell.Points.Length} {string.Join(' ', cell.Points)}"),
            $"CELL_TYPES {cells.Count}",
            .. cells.Select(cell => $"{cell.Type}"),
        ];
        return new(string.Join('\n', lines) + "\n", values);
    }

    public static VtkFile Read(string path)
    {
        var text = File.ReadAllText(path);
        var header = Patterns.Of(@"^POINT_DATA +([0-9]+)\s+SCALARS +\S+ +\S+(?: +1)?\s+LOOKUP_TABLE +\S+").Match(text);
        var count = header.Success
            ? int.Parse(header.Groups[1].Value, CultureInfo.InvariantCulture)
            : throw new InvalidDataException("a field must be a legacy VTK text file whose POINT_DATA starts with SCALARS.");
        var fields = text[(header.Index + header.Length)..].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return new(text[..header.Index], [.. fields.Take(count).Select(field => Written.Number(field, "a value of the field"))]);
    }

    /// <returns>The number by which the file is known among the kept ones.</returns>
    public static double Keep(VtkFile file, ExternalRun run)
    {
        var path = Path.Combine(run.Folder, "relia.vtk");
        File.WriteAllBytes(path, file.With(("value", file.Values)));
        return run.Kept.Keep(path);
    }

    /// <summary>The file's bytes, with other scalars on the same mesh.</summary>
    public byte[] With(params (string Name, IEnumerable<double> Values)[] scalars)
    {
        var sections = scalars.Select(scalar => $"SCALARS {scalar.Name} double 1\nLOOKUP_TABLE default\n{string.Join('\n', scalar.Values.Select(Text))}\n");
        return Encoding.UTF8.GetBytes($"{Mesh}POINT_DATA {Values.Length}\n{string.Concat(sections)}");
    }

    private static string Text(double value) => value.ToString("G9", CultureInfo.InvariantCulture);
}
