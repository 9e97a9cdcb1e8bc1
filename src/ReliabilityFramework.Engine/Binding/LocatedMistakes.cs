using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>Places an extension's complaints at the input that they name, or else at its object.</summary>
internal sealed class LocatedMistakes(ObjectSetting setting, Diagnostics diagnostics) : IMistakes
{
    public void Add(string message, string? input = null) => diagnostics.Error(LocationOf(input), message);

    public void AddAt(string message, FileInfo file, int line, int column) => diagnostics.Error(new(file.ToString(), line, column), message);

    public void Warn(string message, string? input = null) => diagnostics.Warning(LocationOf(input), message);

    private Location LocationOf(string? input) => (setting.Given(input) ?? setting).Location;
}
