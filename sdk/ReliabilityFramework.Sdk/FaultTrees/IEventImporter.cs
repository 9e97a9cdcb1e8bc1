namespace ReliabilityFramework.Sdk;

/// <summary>Reads a fault tree from another format. A problem uses it as an event with a <c>type</c>.</summary>
public interface IEventImporter
{
    /// <summary>Reads the tree, whose leaves are <see cref="BasicEvent"/>s with probabilities.</summary>
    /// <param name="mistakes">Where to report what is wrong with the source.</param>
    /// <returns>The tree, or null after reporting a mistake.</returns>
    FaultTree? Import(IMistakes mistakes);
}
