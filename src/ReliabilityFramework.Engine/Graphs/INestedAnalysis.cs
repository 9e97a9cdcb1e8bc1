namespace ReliabilityFramework.Engine.Graphs;

/// <summary>An analysis whose results expressions name, as the graph of the outer problem sees it.</summary>
internal interface INestedAnalysis
{
    string Name { get; }

    /// <summary>Whether it is solved once, to make a model, and not for each set of outer values.</summary>
    bool MakesModel { get; }

    /// <summary>The outer values that it is solved for; for a model that it makes, that model's inputs.</summary>
    IReadOnlyList<Node> Inputs { get; }

    /// <summary>The names of those values.</summary>
    IReadOnlyList<string> Given { get; }

    /// <summary>The random variables over which its answer is taken. Those that it is given are not among them.</summary>
    IReadOnlyList<string> Variables { get; }

    /// <summary>The models that solving it runs.</summary>
    IReadOnlyList<ModelNode> Models { get; }

    /// <summary>Tells apart the models that it makes for other constants.</summary>
    string ModelKey { get; }
}
