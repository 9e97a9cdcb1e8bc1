namespace ReliabilityFramework.Sdk;

/// <summary>
/// Marks a <see cref="double"/> property of an <see cref="IModel"/> that expressions may name as <c>model.output</c>.
/// On <see cref="IDamageModel.Life"/>, it describes the output <c>life</c>.
/// </summary>
/// <param name="description">What the output means, with its unit if it has a fixed one.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class OutputAttribute(string description) : Attribute
{
    /// <summary>What the output means.</summary>
    public string Description { get; } = description;

    /// <summary>The output's name in expressions, where it is not the property's name.</summary>
    public string? Name { get; set; }

    /// <summary>The property name of an optional input without which this output does not exist.</summary>
    public string? Needs { get; set; }
}
