using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Engine.Input.Sheets;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Which numbers to take from a CSV file or workbook.</summary>
internal sealed record ColumnRequest(string Path, IReadOnlyList<string> Columns, string? Sheet, DecimalMark? Decimal, Location NamedAt)
{
    /// <summary>Whether the first column is wanted as it stands, and not as numbers.</summary>
    public bool AsText { get; init; }
}

/// <summary>The numbers of one row, in the order of the request's columns.</summary>
internal sealed record NumberRow(Location Location, IReadOnlyList<double> Values, string Text = "");

/// <summary>Reads named columns of numbers. The header may lie below a title, and empty rows are passed over; no other cell is.</summary>
internal static partial class SheetColumns
{
    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex CouldBeThousands { get; }

    [GeneratedRegex(@"^((grand |sub-?)?totals?|sum|summe|gesamt|average):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total { get; }

    public static IReadOnlyList<NumberRow>? Read(ColumnRequest request, Diagnostics diagnostics)
    {
        if (Sheet.ReadAll(request.Path, request.NamedAt, diagnostics) is not { } sheets
            || FindHeader(sheets, request, diagnostics) is not var (sheet, header))
        {
            return null;
        }

        var errors = diagnostics.ErrorsReported;
        var columns = request.Columns.Select(name => Column(sheet, header, name, diagnostics)).ToList();

        if (!request.AsText && !IsHeading(sheet, header, columns, diagnostics))
        {
            return null;
        }

        // A column may be shorter than its neighbours, but a gap within it would shift it against them.
        var last = sheet.Rows.LastOrDefault(row => columns.Any(column => row[column] is not ""))?.Line;
        var rows = sheet.Rows.Where(row => row.Line > header.Line && row.Line <= last && row.Width > 0).ToList();
        if (sheet.Separator == ',' && rows.Find(row => row.Width > header.Cells.Count) is { } wide)
        {
            diagnostics.Error(new(sheet.Path, wide.Line, 1), "this row has more cells than the header. Is a comma a decimal or thousands mark?");
            return null;
        }

        if (rows.Find(row => row.Cells.OfType<string>().Any(Total.IsMatch)) is { } total)
        {
            diagnostics.Error(new(sheet.Path, total.Line, 1), "this row looks like a total, which is no item of the data. Remove it, or rename it.");
            return null;
        }

        if (request.AsText)
        {
            return rows.ConvertAll(
                row => new NumberRow(new(sheet.Path, row.Line, 1), [], Convert.ToString(row[columns[0]], CultureInfo.InvariantCulture) ?? ""));
        }

        if ((request.Decimal ?? DetectMark(sheet, rows, columns, diagnostics)) is not { } mark)
        {
            return null;
        }

        List<NumberRow> numbers = [.. rows.Select(row => new NumberRow(new(sheet.Path, row.Line, 1), [.. columns.Select(column => Parse(row, column))]))];
        return diagnostics.ErrorsReported == errors ? numbers : null;

        double Parse(SheetRow row, int column)
        {
            var value = row[column] is string text ? ParseNumber(text, mark) : (double)row[column];
            if (!double.IsFinite(value))
            {
                var found = row[column] is "" ? "is empty" : $"holds '{row[column]}'";
                var message = $"the cell under '{header[column]}' {found}. It must be a plain number, with a decimal {mark.ToString().ToLowerInvariant()}.";
                diagnostics.Error(new(sheet.Path, row.Line, column + 1), message);
            }

            return value;
        }
    }

    private static (Sheet Sheet, SheetRow Header)? FindHeader(IReadOnlyList<Sheet> sheets, ColumnRequest request, Diagnostics diagnostics)
    {
        var chosen = sheets.Where(sheet => request.Sheet is null || Matches(sheet.Name, request.Sheet)).ToList();
        if (chosen.Count == 0)
        {
            var hint = Wording.Suggestion(request.Sheet ?? "", sheets.Select(sheet => sheet.Name).OfType<string>(), "sheets");
            diagnostics.Error(request.NamedAt, $"'{request.Path}' has no sheet '{request.Sheet}'. {hint}");
            return null;
        }

        var found = (from sheet in chosen
                     from row in sheet.Rows.Where(row => request.Columns.All(name => row.Cells.Any(cell => Matches(cell, name)))).Take(1)
                     select (Sheet: sheet, Header: row)).ToList();
        if (found.Count == 0)
        {
            ReportMissingColumns(chosen, request, diagnostics);
            return null;
        }

        if (found.Count > 1 && found[0].Sheet.Name is not null)
        {
            var names = Wording.List(found.Select(match => $"'{match.Sheet.Name}'"));
            diagnostics.Error(request.NamedAt, $"the sheets {names} of '{request.Path}' all have these columns. Choose one with 'sheet'.");
            return null;
        }

        return found[0];
    }

    /// <summary>A heading may be a number, such as a temperature. But under other numbers it is data, and so may it be in a row with no word.</summary>
    private static bool IsHeading(Sheet sheet, SheetRow header, List<int> columns, Diagnostics diagnostics)
    {
        if (!columns.TrueForAll(column => IsNumber(header[column])))
        {
            return true;
        }

        const string Remedy = "Put a line of headings above the data, and name one of those.";
        var at = new Location(sheet.Path, header.Line, columns[0] + 1);
        if (sheet.Rows.Any(row => row.Line < header.Line && row.Width >= header.Width && columns.TrueForAll(column => IsNumber(row[column]))))
        {
            diagnostics.Error(at, $"'{header[columns[0]]}' is no heading, but a value among the data, of which all above it would be lost. {Remedy}");
            return false;
        }

        if (header.Cells.All(cell => cell is "" || IsNumber(cell)))
        {
            diagnostics.Warning(at, $"this line of numbers is taken for the headings, and so is no part of the data. If it is data: {Remedy}");
        }

        return true;

        static bool IsNumber(object cell) => cell is not string text || double.IsFinite(ParseNumber(text.Replace(',', '.'), DecimalMark.Point));
    }

    private static void ReportMissingColumns(List<Sheet> sheets, ColumnRequest request, Diagnostics diagnostics)
    {
        var headings = sheets
            .SelectMany(sheet => sheet.Rows.Take(50))
            .Select(row => row.Cells.OfType<string>().Where(cell => cell.Any(char.IsLetter)).ToList())
            .MaxBy(cells => cells.Count) ?? [];
        foreach (var name in request.Columns.Where(name => !headings.Any(cell => Matches(cell, name))))
        {
            diagnostics.Error(request.NamedAt, $"'{request.Path}' has no column '{name}'. {Wording.Suggestion(name, headings, "headings")}");
        }
    }

    private static int Column(Sheet sheet, SheetRow header, string name, Diagnostics diagnostics)
    {
        var columns = Enumerable.Range(0, header.Cells.Count).ToList();
        var exact = columns.FindAll(column => name.Equals(header[column]));
        var matches = exact.Count > 0 ? exact : columns.FindAll(column => Matches(header[column], name));
        if (matches.Count > 1)
        {
            diagnostics.Error(new(sheet.Path, header.Line, matches[1] + 1), $"two columns are headed '{name}'. Rename one.");
        }

        return matches[0];
    }

    /// <summary>The decimal mark that the numbers show. Where 1,250 could be either a fraction or thousands, the user must say.</summary>
    private static DecimalMark? DetectMark(Sheet sheet, List<SheetRow> rows, List<int> columns, Diagnostics diagnostics)
    {
        var marked = (from row in rows
                      from column in columns
                      let text = row[column] as string
                      where text is not null && text.AsSpan().ContainsAny('.', ',')
                      select (Text: text, At: new Location(sheet.Path, row.Line, column + 1))).ToList();
        if (marked.Find(cell => !CouldBeThousands.IsMatch(cell.Text)) is { Text: { } telling })
        {
            return telling.LastIndexOf(',') > telling.LastIndexOf('.') ? DecimalMark.Comma : DecimalMark.Point;
        }

        // Semicolons come from places that write 1.250 for thousands.
        if (marked.Find(cell => cell.Text.Contains(',') || sheet.Separator == ';') is not { Text: not null } unclear)
        {
            return DecimalMark.Point;
        }

        diagnostics.Error(unclear.At, $"'{unclear.Text}' may be a fraction or thousands. Set 'decimal' to \"point\" or \"comma\".");
        return null;
    }

    private static double ParseNumber(string text, DecimalMark mark)
    {
        if (text.Contains(mark == DecimalMark.Comma ? '.' : ','))
        {
            return double.NaN;
        }

        var plain = text.Replace(',', '.').Replace('−', '-').Replace('D', 'E').Replace('d', 'E');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }

    private static bool Matches(object? cell, string name) => cell is string text && text.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
}
