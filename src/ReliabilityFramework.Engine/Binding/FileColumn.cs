using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Input.Sheets;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>Any list of numbers or texts may be a column of a CSV file or workbook: { "file": "loads.csv", "column": "max" }.</summary>
internal static class FileColumn
{
    /// <returns>The cells, or null after a mistake.</returns>
    public static Array? Read(JsonMap map, InputInfo input, bool asText, Func<JsonItem, string?> existingFile, Diagnostics diagnostics)
    {
        var keys = new Keys(map, diagnostics);
        var file = keys.Required("file", "the CSV file or Excel workbook that holds the numbers");
        var column = keys.Required("column", "the heading of their column")?.As<JsonText>("'column'", "text", diagnostics);
        var sheet = keys.Text("sheet");
        var mark = keys.Text("decimal");
        var decimalMark = Enum.GetValues<DecimalMark>()
            .Cast<DecimalMark?>()
            .FirstOrDefault(value => $"{value}".Equals(mark?.Value, StringComparison.OrdinalIgnoreCase));
        if (mark is not null && decimalMark is null)
        {
            diagnostics.Error(mark.Location, "'decimal' must be \"point\" or \"comma\".");
        }

        if (!keys.Finish($"the column for '{input.Key}'") || file is null || column is null || existingFile(file) is not { } path
            || SheetColumns.Read(new(path, [column.Value], sheet?.Value, decimalMark, column.Location) { AsText = asText }, diagnostics) is not { } rows)
        {
            return null;
        }

        if (asText)
        {
            return rows.Select(row => row.Text).ToArray();
        }

        foreach (var row in rows.Where(row => !input.Allows(row.Values[0])))
        {
            diagnostics.Error(row.Location, $"'{input.Key}' must be {input.Range}, but the column '{column.Value}' holds {Wording.Number(row.Values[0])}.");
        }

        return rows.Select(row => row.Values[0]).ToArray();
    }
}
