namespace ReliabilityFramework.Sdk;

/// <summary>
/// An event with a <c>type</c>: a fault tree from another format, a group of events, or one basic event whose probability is computed.
/// A problem names its nodes as <c>event.node</c>. The event itself is the one node that no gate uses, if there is just one.
/// </summary>
public interface IEventImporter
{
    /// <summary>
    /// Makes the tree, whose leaves are <see cref="HouseEvent"/>s and <see cref="BasicEvent"/>s with probabilities. Random inputs are NaN in
    /// the first call. There is then a call for each sample, which must give the same tree but for its probabilities.
    /// </summary>
    /// <param name="mistakes">Where to report what is wrong with the source.</param>
    /// <returns>The tree, or null after reporting a mistake.</returns>
    FaultTree? Import(IMistakes mistakes);
}
