using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Calls what stands in for a costly model, row by row.</summary>
internal sealed class EmulatedStep(EmulatedModel model, Func<Node, double[]?> columnOf) : IStep
{
    private readonly double[]?[] inputColumns = [.. model.Inputs.Select(input => input is ConstantNode ? null : columnOf(input))];
    private readonly double[]?[] outputColumns = [.. model.Outputs.Select(columnOf)];
    private readonly double[] inputs = [.. model.Inputs.Select(input => (input as ConstantNode)?.Value ?? 0)];
    private readonly double[] outputs = new double[model.Outputs.Count];

    public void Run(int count)
    {
        for (var row = 0; row < count; row++)
        {
            for (var i = 0; i < inputs.Length; i++)
            {
                inputs[i] = inputColumns[i]?[row] ?? inputs[i];
            }

            Array.Fill(outputs, double.NaN);
            if (!inputs.AsSpan().Contains(double.NaN))
            {
                model.Emulator?.Invoke(inputs, outputs);
            }

            for (var i = 0; i < outputs.Length; i++)
            {
                outputColumns[i]?[row] = outputs[i];
            }
        }
    }

    public string? FailureAt(int row) => $"model '{model.Node.Name}' has failed at inputs like these";
}
