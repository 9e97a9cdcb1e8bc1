namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>One result of an inner analysis, for each row's outer values.</summary>
internal sealed class NestedStep(NestedSolutions runs, string output, double[][] inputs, double[] values) : IStep
{
    private readonly string?[] failures = new string?[values.Length];
    private readonly double[] point = new double[inputs.Length];

    public void Run(int count)
    {
        for (var row = 0; row < count; row++)
        {
            for (var i = 0; i < point.Length; i++)
            {
                point[i] = inputs[i][row];
            }

            (values[row], failures[row]) = Array.Exists(point, double.IsNaN) ? new(double.NaN, null) : runs.Evaluate(output, point);
        }
    }

    public string? FailureAt(int row) => failures[row];
}
