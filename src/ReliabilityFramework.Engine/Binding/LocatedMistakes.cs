using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>Places an extension's complaints at the input that they name, or else at its object.</summary>
internal sealed class LocatedMistakes(ObjectSetting setting, Diagnostics diagnostics) : IMistakes
{
    public void Add(string message, string? input = null) => diagnostics.Error((setting.Given(input) ?? setting).Location, message);
}
