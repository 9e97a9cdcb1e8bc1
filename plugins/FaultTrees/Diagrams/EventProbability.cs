namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>The probabilities of an event and of its opposite. Each is a sum of positive terms, so a small one is never lost.</summary>
internal readonly record struct EventProbability(double Yes, double No)
{
    public static EventProbability Of(double probability) => new(probability, 1 - probability);
}
