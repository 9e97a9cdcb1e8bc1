namespace ReliabilityFramework.Engine.Graphs;

/// <summary>A costly model as a function of numbers, with what stands in for it.</summary>
/// <param name="node">The model.</param>
/// <param name="inputs">The node of each of its <see cref="CostlyModel.Inputs"/>. Each is one of the model's own inputs, or a constant.</param>
/// <param name="outputs">The node of each of its <see cref="CostlyModel.Outputs"/>.</param>
internal sealed class EmulatedModel(ModelNode node, IReadOnlyList<(string Text, Node Node)> inputs, IReadOnlyList<OutputNode> outputs)
{
    public ModelNode Node => node;

    public IReadOnlyList<Node> Inputs { get; } = [.. inputs.Select(input => input.Node)];

    public IReadOnlyList<OutputNode> Outputs => outputs;

    public Emulator? Emulator { get; set; }

    public CostlyModel Description =>
        new(node.Name, [.. inputs.Select(input => new ModelInput(input.Text, input.Node.IsRandom))], [.. outputs.Select(output => output.Name)])
        {
            Width = node.Width,
        };
}
