using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>Places an extension's complaints at the input that they name, or else at its object.</summary>
internal sealed class LocatedMistakes(ObjectSetting setting, Diagnostics diagnostics) : IMistakes
{
    public void Add(string message, string? input = null) => diagnostics.Error(LocationOf(input), message);

    public void AddAt(string message, FileInfo file, int line, int column) => diagnostics.Error(new(file.ToString(), line, column), message);

    public void Warn(string message, string? input = null) => diagnostics.Warning(LocationOf(input), message);

    public void Note(string message) => diagnostics.Note(setting.Location, message);

    private Location LocationOf(string? input)
    {
        var parts = input?.TrimEnd(']').Split('[', 2);
        var given = setting.Given(parts?[0]) ?? setting;
        var item = (given, parts) switch
        {
            (MapSetting map, [_, var key]) => map.Items.GetValueOrDefault(key),
            (ListSetting list, [_, var key]) when int.TryParse(key, out var index) => list.Items.ElementAtOrDefault(index),
            _ => null,
        };
        return (item ?? given).Location;
    }
}
