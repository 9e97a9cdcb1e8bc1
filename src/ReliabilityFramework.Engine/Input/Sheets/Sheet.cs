using System.Text;
using ExcelDataReader;
using nietras.SeparatedValues;

namespace ReliabilityFramework.Engine.Input.Sheets;

/// <summary>A row's cells. A workbook's numbers are doubles, and every other cell is trimmed text.</summary>
internal sealed record SheetRow(int Line, IReadOnlyList<object> Cells)
{
    public object this[int column] => column < Cells.Count ? Cells[column] : "";

    public int Width => Cells.Select((cell, index) => cell is "" ? 0 : index + 1).DefaultIfEmpty().Max();
}

/// <summary>One way to see a file as rows: a text file cut at one separator, or one sheet of a workbook.</summary>
internal sealed record Sheet(string Path, IReadOnlyList<SheetRow> Rows, char? Separator = null, string? Name = null)
{
    private const string Separators = ",;\t|";

    /// <summary>Every reading of a file. The columns that the user names decide between them.</summary>
    public static IReadOnlyList<Sheet>? ReadAll(string path, Location namedAt, Diagnostics diagnostics)
    {
        if (SourceFile.ReadBytes(path, namedAt, diagnostics) is not { } bytes)
        {
            return null;
        }

        var isWorkbook = bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
        try
        {
            return isWorkbook ? ReadWorkbook(path, bytes) : ReadText(new SourceFile(path, bytes));
        }
        catch (Exception exception)
        {
            // The libraries throw many kinds of exception for a damaged file.
            diagnostics.Error(namedAt, $"cannot read '{path}' as a table: {Wording.Reason(exception)} Save it again as .xlsx or .csv.");
            return null;
        }
    }

    private static List<Sheet> ReadText(SourceFile file) => [.. Separators.Select(separator => Cut(file, separator))];

    private static Sheet Cut(SourceFile file, char separator)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        using var reader = options.FromText(file.Text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
        var rows = new List<SheetRow>();
        var line = 1;
        foreach (var row in reader)
        {
            var cells = new object[row.ColCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].ToString().Trim();
            }

            // Without a header, the library numbers the first row wrongly.
            rows.Add(new(line, cells));
            line += 1 + cells.Cast<string>().Sum(cell => cell.AsSpan().Count('\n'));
        }

        return new(file.Path, rows, separator);
    }

    private static List<Sheet> ReadWorkbook(string path, byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var sheets = new List<Sheet>();
        do
        {
            var rows = new List<SheetRow>();
            while (reader.Read())
            {
                rows.Add(new(rows.Count + 1, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column))]));
            }

            sheets.Add(new(path, rows, Name: reader.Name));
        }
        while (reader.NextResult());
        return sheets;
    }

    private static object Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        double number => number,
        int number => (double)number,
        var other => other?.ToString()?.Trim() ?? "",
    };
}
