using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>A setting whose constant expressions have values. The rest vary by sample, and are fed from columns in that order.</summary>
internal sealed record BoundObject(
    ObjectSetting Setting, IReadOnlyDictionary<Expression, double> Constants, IReadOnlyList<Expression> Varying, StudyResources Resources)
{
    /// <summary>A fresh instance of a setting that has passed its check. The caller disposes of it.</summary>
    public Instance Create()
    {
        var diagnostics = new Diagnostics();
        return InstanceBuilder.Build(this, diagnostics) is { } instance && !diagnostics.HasErrors
            ? instance
            : throw new InvalidOperationException(string.Join(' ', diagnostics.InOrder));
    }
}
