namespace ReliabilityFramework.Sdk;

/// <summary>
/// Makes a class available to problem files. The class implements a contract, such as <see cref="IModel"/>, and has a
/// constructor without parameters. Each worker thread gets an instance of its own, and the engine disposes of each that is
/// <see cref="IDisposable"/> or <see cref="IAsyncDisposable"/> when it has done with it.
/// </summary>
/// <param name="name">What a problem file calls it, in lower case with hyphens. It is unique within its contract.</param>
/// <param name="description">One sentence, shown by <c>relia plugins</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExtensionAttribute(string name, string description) : Attribute
{
    /// <summary>What a problem file calls the extension.</summary>
    public string Name { get; } = name;

    /// <summary>What the extension does, in one sentence.</summary>
    public string Description { get; } = description;
}
